# How each CRAN package fits our methods. A fitter takes `d` (yi, sei, any counts, the moderators
# `mods` or NULL, `intercept`, and the options) and gives what it can of a comparison's columns.

# These packages are optional, and R CMD check would want each named one installed.
exported <- function(package, name) {
  getExportedValue(package, name)
}

fit_metafor <- function(d, method) {
  fit <- if (method %in% c("MH", "PETO")) metafor_counts(d, method) else metafor_effects(d, method)
  result <- list(
    estimate = as.double(fit$beta), se = fit$se, tau2 = fit$tau2, Q = fit$QE, pval.Q = fit$QEp,
    I2 = fit$I2
  )
  if (method == "HT") {
    return(c(result, note = "metafor has the estimate, but no profile interval."))
  }
  c(result, unclass(fit)[c("ci.lb", "ci.ub", "pval")])
}

metafor_effects <- function(d, method) {
  # HK keeps its own interval, whatever the test.
  test <- c(if (method == "HK") "knha", tolower(d[["test"]]), if (method == "DL") "t", "z")[1]
  arguments <- list(
    yi = d$yi, sei = d$sei, mods = d$mods, intercept = d$intercept, level = 100 * d$level,
    method = switch(method, HT = "ML", HK = "REML", method), test = test
  )
  do.call(exported("metafor", "rma"), Filter(Negate(is.null), arguments))
}

metafor_counts <- function(d, method) {
  if (!is.null(d$mods)) stop("it takes no moderators")
  if (length(d$ai) != length(d$yi)) stop("it needs each study's counts")
  arguments <- c(d[c("ai", "bi", "ci", "di", if (method == "MH") "measure")], level = 100 * d$level)
  do.call(exported("metafor", if (method == "MH") "rma.mh" else "rma.peto"), arguments)
}

fit_metaplus <- function(d, method) {
  if (!d$intercept) stop("it always fits an intercept")
  # metaplus writes the moderators' names into code, so they must be plain.
  mods <- if (!is.null(d$mods)) as.data.frame(unname(d$mods))
  random <- switch(method, HT = "normal", TDIST = "t-dist", MIXTURE = "mixture")
  fit <- exported("metaplus", "metaplus")(yi = d$yi, sei = d$sei, mods = mods, random = random)
  is_term <- !rownames(fit$results) %in% c("tau2", "vinv", "tau2out", "Outlier prob.")
  by_term <- fit$results[is_term, , drop = FALSE]
  result <- list(
    estimate = by_term[, 1], pval = by_term[, 4], tau2 = fit$results[2, 1],
    logLik = as.double(logLik(fit))
  )
  if (d$level != 0.95) {
    return(c(result, note = "metaplus has only 95% intervals."))
  }
  c(result, list(ci.lb = by_term[, 2], ci.ub = by_term[, 3]))
}

fit_pimeta <- function(d, method) {
  if (!is.null(d$mods)) stop("it takes no moderators")
  name <- switch(method, HT = "PL", NB = "BC", BOOT = "boot", method)
  arguments <- list(y = d$yi, se = d$sei, alpha = 1 - d$level, method = name)
  if (method == "BOOT") {
    arguments$B <- d[["B"]]
    arguments$seed <- d$seed %% .Machine$integer.max
  }
  fit <- keeping_random_state(do.call(exported("pimeta", "cima"), arguments))
  result <- list(estimate = fit$muhat, tau2 = fit$tau2h, I2 = fit$i2h)
  if (method == "DL" && !all(tolower(d[["test"]]) == "t")) {
    return(c(result, note = "pimeta's DL has only the t interval."))
  }
  c(result, list(
    ci.lb = fit$lci, ci.ub = fit$uci, pi.lb = fit[["lpi"]], pi.ub = fit[["upi"]],
    note = switch(method,
      HK = "pimeta's HK never shrinks the standard error.",
      BOOT = "pimeta draws other random numbers, so the limits differ by Monte Carlo error."
    )
  ))
}

# pimeta reseeds R, which would change what a script draws next.
keeping_random_state <- function(code) {
  state <- globalenv()[[".Random.seed"]]
  if (!is.null(state)) on.exit(list2env(list(.Random.seed = state), globalenv()))
  code
}

fit_metalik <- function(d, method) {
  frame <- data.frame(y = d$yi)
  frame$x <- d$mods
  formula <- if (is.null(d$mods)) y ~ 1 else if (d$intercept) y ~ x else y ~ 0 + x
  fit <- do.call(exported("metaLik", "metaLik"), list(formula, data = frame, sigma2 = d$sei^2))
  test <- function(term, value) {
    exported("metaLik", "test.metaLik")(fit, param = term, value = value, print = FALSE)
  }
  # metaLik has a test but no interval, so the test is inverted.
  limit <- function(term, side) {
    z <- stats::qnorm((1 + d$level) / 2)
    se <- sqrt(as.matrix(fit$vcov)[term, term])
    excess <- function(t) -side * test(term, fit$beta.mle[term] + side * t * se)$rskov - z
    root <- stats::uniroot(excess, c(0.5, 1.5) * z, extendInt = "upX", tol = 1e-6, maxiter = 50)
    fit$beta.mle[[term]] + side * root$root * se
  }
  failures <- NULL
  by_term <- function(f) {
    or_missing <- function(term) {
      tryCatch(f(term), error = function(e) {
        failures <<- union(failures, paste("metaLik failed:", trimws(conditionMessage(e))))
        NA_real_
      })
    }
    vapply(seq_along(fit$beta.mle), or_missing, 0)
  }
  list(
    estimate = fit$beta.mle, tau2 = fit$tau2.mle,
    ci.lb = by_term(function(term) limit(term, -1)), ci.ub = by_term(function(term) limit(term, 1)),
    pval = by_term(function(term) test(term, 0)$pvalue.rskov), note = failures
  )
}

cran_packages <- list(
  metafor = list(
    fit = fit_metafor,
    methods = c("DL", "HT", "FE", "REML", "HK", "ML", "PM", "EB", "HE", "HS", "MH", "PETO")
  ),
  metaplus = list(fit = fit_metaplus, methods = c("HT", "TDIST", "MIXTURE")),
  pimeta = list(fit = fit_pimeta, methods = c("DL", "HT", "NB", "HK", "BOOT", "SJ", "KR", "APX")),
  metaLik = list(fit = fit_metalik, methods = "GS")
)
