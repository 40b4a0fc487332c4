# Log-likelihoods and information criteria, which compare only between densities of the same data.

density_kind <- function(fit) {
  switch(fit$method,
    REML = ,
    HK = paste("the residuals from", toString(names(fit$estimate))),
    BD = ,
    BDH = "the effects and their standard errors",
    "the effects"
  )
}

logLik.bdmeta <- function(object, ...) {
  refuse_extra(...)
  if (is.na(object$logLik)) {
    warn(paste(
      "BD's published likelihood is not a density of the data, so it has no log-likelihood, AIC",
      "or BIC. Refit with likelihood = \"exact\"."
    ))
  }
  terms <- length(object$estimate)
  variances <- switch(object$method, FE = 0L, BD = 2L, BDH = 4L, 1L)
  structure(
    object$logLik,
    df = terms + variances,
    nobs = object$k - if (object$method %in% c("REML", "HK")) terms else 0L,
    class = "logLik"
  )
}

AIC.bdmeta <- function(object, ..., k = 2) {
  criterion(list(object, ...), "AIC", substitute(list(object, ...)), function(n) k)
}

BIC.bdmeta <- function(object, ...) {
  criterion(list(object, ...), "BIC", substitute(list(object, ...)), log)
}

criterion <- function(fits, name, expressions, penalty) {
  check_comparable(fits, name)
  values <- lapply(fits, logLik)
  df <- vapply(values, attr, 0, "df")
  scores <- -2 * unlist(values) + df * penalty(vapply(values, attr, 0, "nobs"))
  if (length(fits) == 1) {
    return(scores)
  }
  table <- as_frame(with_names(list(df, scores), c("df", name)))
  row.names(table) <- make.unique(vapply(as.list(expressions)[-1], function(e) deparse(e)[1], ""))
  table
}

check_comparable <- function(fits, name) {
  lapply(fits, check_fit)
  kinds <- unique(vapply(fits, density_kind, ""))
  if (length(kinds) > 1) {
    fail(
      name, " cannot compare a likelihood of ", kinds[1], " with one of ", kinds[2],
      ". Compare HT with HT, or exact BD with BDH."
    )
  }
  same <- function(fit) agree(sort(fit$yi), sort(fits[[1]]$yi))
  if (!all(vapply(fits, same, NA))) {
    fail(name, " cannot compare fits to different studies. Give them the same subset.")
  }
}
