# Log-likelihoods and information criteria, which compare only between densities of the same data.

logLik.bdmeta <- function(object, ...) {
  refuse_extra(...)
  keeping_warnings({
    reply <- likelihood_of(object)
    structure(
      object$logLik,
      df = as.integer(reply$parameters), nobs = as.integer(reply$observations), class = "logLik"
    )
  })
}

likelihood_of <- function(fit) {
  ask_about(fit, "likelihood")
}

AIC.bdmeta <- function(object, ..., k = 2) {
  fits <- list(object, ...)
  expressions <- substitute(list(object, ...))
  keeping_warnings(criterion(fits, "AIC", expressions, function(n) k))
}

BIC.bdmeta <- function(object, ...) {
  fits <- list(object, ...)
  expressions <- substitute(list(object, ...))
  keeping_warnings(criterion(fits, "BIC", expressions, log))
}

criterion <- function(fits, name, expressions, penalty) {
  replies <- lapply(fits, likelihood_of)
  each <- function(items, field) unlist(lapply(items, `[[`, field), use.names = FALSE)
  check_comparable(fits, unique(each(replies, "density")), name)
  df <- each(replies, "parameters")
  scores <- -2 * each(fits, "logLik") + df * penalty(each(replies, "observations"))
  if (length(fits) == 1) {
    return(scores)
  }
  table <- as_frame(with_names(list(df, scores), c("df", name)))
  row.names(table) <- make.unique(vapply(as.list(expressions)[-1], function(e) deparse(e)[1], ""))
  table
}

check_comparable <- function(fits, densities, name) {
  if (length(densities) > 1) {
    fail(
      name, " cannot compare a likelihood of ", densities[1], " with one of ", densities[2],
      ". Refit them with one method; ?`bdmeta-methods` says which others agree."
    )
  }
  effects <- sort(fits[[1]]$yi)
  same <- function(fit) {
    length(fit$yi) == length(effects) && all(abs(sort(fit$yi) - effects) <= 1e-8 * abs(effects))
  }
  if (!all(vapply(fits, same, NA))) {
    fail(name, " cannot compare fits to different studies. Give them the same subset.")
  }
}
