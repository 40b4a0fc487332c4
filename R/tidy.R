# Methods for broom's generics. NAMESPACE cannot name them, as that breaks loading on Renjin.
register_tidiers <- function() {
  register <- function(...) {
    generics <- asNamespace("generics")
    registerS3method("tidy", "bdmeta", tidy_fit, envir = generics)
    registerS3method("glance", "bdmeta", glance_fit, envir = generics)
  }
  if (isNamespaceLoaded("generics")) register()
  setHook(packageEvent("generics", "onLoad"), register)
}

# nolint start: object_name_linter. The names are broom's.
tidy_fit <- function(x, conf.int = TRUE, conf.level = x$level, exponentiate = FALSE, ...) {
  # nolint end
  terms <- names(x$estimate)
  statistic <- function(term) {
    ask_about(x, "test", term = term, value = 0, alternative = "two.sided")$test[1]
  }
  scale <- if (check_flag(exponentiate, "exponentiate")) exp else identity
  columns <- list(
    term = terms, estimate = scale(x$estimate), std.error = x$se,
    statistic = vapply(terms, statistic, 0), p.value = x$pval
  )
  if (check_flag(conf.int, "conf.int")) {
    limits <- scale(confint(x, level = conf.level))
    columns[c("conf.low", "conf.high")] <- list(limits[, 1], limits[, 2])
  }
  as_frame(lapply(columns, unname))
}

glance_fit <- function(x, ...) {
  has_density <- !is.na(x$logLik)
  as_frame(list(
    method = x$method, tau.squared = x$tau2, sigma.squared = x$sigma2, i.squared = x$I2,
    cochran.qe = x$Q[["statistic"]], p.value.cochran.qe = x$Q[["pval"]],
    df.residual = x$Q[["df"]], logLik = x$logLik,
    AIC = if (has_density) AIC(x) else NA_real_, BIC = if (has_density) BIC(x) else NA_real_,
    nobs = x$k
  ))
}
