# How the emulated results print: their figures, in our words and layout.

# nolint start: object_name_linter, object_length_linter.
print.bdmeta_metaplus <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  print(summary(x), digits = digits)
  invisible(x)
}

print.bdmeta_summary.metaplus <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  columns <- c(list(parameter = rownames(x$results)), name_moderators(x$results, NULL))
  show_result(attr(x, "label"), columns, digits, x$fitstats, attr(x, "notes"))
  invisible(x)
}

print.bdmeta_summary.testOutliers <- function(x, ...) {
  show_result("Bootstrap likelihood ratio test for outliers", x[c("observed", "pvalue")], 4)
  invisible(x)
}

print.bdmeta_pima <- function(x, digits = 4, trans = c("identity", "exp"), ...) {
  trans <- choose_one(trans, c("identity", "exp"), "trans")
  columns <- pimeta_intervals(x)
  names(columns)[1] <- "interval"
  if (!is.na(x$nuc)) columns$df <- c(x$nuc, x$nup)[seq_along(columns$interval)]
  effects <- c("estimate", "lower", "upper")
  columns[effects] <- lapply(columns[effects], match.fun(trans))
  heading <- paste0(
    "Random-effects meta-analysis of ", x$K, " studies by pimeta's method ", x$method,
    if (trans == "exp") ", exponentiated"
  )
  show_result(heading, columns, digits, pimeta_heterogeneity(x), attr(x, "notes"))
  invisible(x)
}

print.bdmeta_cima <- function(x, digits = 4, trans = c("identity", "exp"), ...) {
  print.bdmeta_pima(x, digits, trans)
}

# cima() may compute a prediction interval too, but shows none.
pimeta_intervals <- function(x) {
  shown <- if (inherits(x, "pima")) 1:2 else 1
  list(
    label = paste0(percent_of(x$alpha), c(" confidence", " prediction"))[shown],
    estimate = rep(x$muhat, length(shown)),
    lower = c(x$lci, x$lpi)[shown], upper = c(x$uci, x$upi)[shown]
  )
}

pimeta_heterogeneity <- function(x) {
  list(tau2 = x$tau2h, `I2 (%)` = x$i2h)
}

percent_of <- function(alpha) {
  paste0(format_numbers(100 * (1 - alpha)), "%")
}

print.bdmeta_pima_tau2h <- function(x, digits = 3, ...) {
  heading <- paste0(
    "Between-study variance of ", length(x$y), " studies by ", x$method,
    if (!is.na(x$methodci)) paste0(", with ", x$methodci, "'s ", percent_of(x$alpha), " interval")
  )
  columns <- x[names(x) %in% c("tau2h", "lci", "uci")]
  show_result(heading, columns, digits, notes = attr(x, "warnings"))
  invisible(x)
}

print.bdmeta_metaLik <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  columns <- list(DL = x$DL[, 1], se.DL = sqrt(diag(x$vcov.DL)))
  show_metalik(x, columns, digits, list(tau2.DL = x$tau2.DL))
}

# As in metaLik, this prints, and gives the fit.
summary.bdmeta_metaLik <- function(object, ...) {
  tests <- lapply(names(object$beta.mle), metalik_test, object = object, print = FALSE)
  fields <- names(tests[[1]])
  columns <- lapply(fields, function(field) vapply(tests, function(test) test[[field]], 0))
  show_metalik(object, with_names(columns, fields), 4)
}
# nolint end

show_metalik <- function(x, columns, digits, figures = NULL) {
  show_result(
    paste0("Maximum likelihood fit to ", x$K, " studies: ", as_code(x$formula)),
    c(list(parameter = names(x$beta.mle), estimate = x$beta.mle, se = standard_errors(x)), columns),
    digits, c(list(tau2 = x$tau2.mle, logLik = x$max.lik), figures), core_fit(x, "metaLik")$notes
  )
  invisible(x)
}
