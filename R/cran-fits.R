# How each CRAN package fits our methods. A fitter takes `d` (yi, sei, the moderators `mods` or
# NULL, `intercept`, `level`) and gives estimate, se, ci.lb, ci.ub and pval by term, and tau2.

# These packages are optional, and R CMD check would want each named one installed.
exported <- function(package, name) {
  getExportedValue(package, name)
}

fit_metafor <- function(d, method) {
  arguments <- list(
    yi = d$yi, sei = d$sei, mods = d$mods, intercept = d$intercept, level = 100 * d$level,
    method = switch(method, HT = "ML", HK = "REML", method),
    test = switch(method, DL = "t", HK = "knha", "z")
  )
  fit <- do.call(exported("metafor", "rma"), Filter(Negate(is.null), arguments))
  result <- list(estimate = as.double(fit$beta), se = fit$se, tau2 = fit$tau2)
  if (method == "HT") {
    return(c(result, note = "metafor has the estimate, but no profile interval."))
  }
  c(result, unclass(fit)[c("ci.lb", "ci.ub", "pval")])
}

fit_metaplus <- function(d, method) {
  if (!d$intercept) stop("it always fits an intercept")
  # metaplus writes the moderators' names into code, so they must be plain.
  mods <- if (!is.null(d$mods)) as.data.frame(unname(d$mods))
  results <- exported("metaplus", "metaplus")(yi = d$yi, sei = d$sei, mods = mods)$results
  by_term <- results[-2, , drop = FALSE]
  result <- list(estimate = by_term[, 1], pval = by_term[, 4], tau2 = results[2, 1])
  if (d$level != 0.95) {
    return(c(result, note = "metaplus has only 95% intervals."))
  }
  c(result, list(ci.lb = by_term[, 2], ci.ub = by_term[, 3]))
}

fit_pimeta <- function(d, method) {
  if (!is.null(d$mods)) stop("it takes no moderators")
  name <- switch(method, HT = "PL", NB = "BC", method)
  fit <- exported("pimeta", "cima")(d$yi, d$sei, alpha = 1 - d$level, method = name)
  list(
    estimate = fit$muhat, ci.lb = fit$lci, ci.ub = fit$uci, tau2 = fit$tau2h,
    note = if (method == "HK") "pimeta's HK never shrinks the standard error."
  )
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
  by_term <- function(f) {
    or_missing <- function(term) {
      tryCatch(f(term), error = function(e) {
        warning(conditionMessage(e))
        NA_real_
      })
    }
    vapply(seq_along(fit$beta.mle), or_missing, 0)
  }
  list(
    estimate = fit$beta.mle, tau2 = fit$tau2.mle,
    ci.lb = by_term(function(term) limit(term, -1)), ci.ub = by_term(function(term) limit(term, 1)),
    pval = by_term(function(term) test(term, 0)$pvalue.rskov)
  )
}

cran_packages <- list(
  metafor = list(fit = fit_metafor, methods = c("DL", "HT", "FE", "REML", "HK")),
  metaplus = list(fit = fit_metaplus, methods = "HT"),
  pimeta = list(fit = fit_pimeta, methods = c("DL", "HT", "NB", "HK")),
  metaLik = list(fit = fit_metalik, methods = "GS")
)
