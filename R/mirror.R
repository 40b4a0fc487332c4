# The fields and the test that code written for metaplus, pimeta and metaLik expects.

mirrored_fields <- function(fit, label, justfit) {
  terms <- names(fit$estimate)
  mean <- function(field) unname(fit[[field]]["(Intercept)"])
  by_term <- cbind(fit$estimate, fit$ci.lb, fit$ci.ub, fit$pval)
  is_slope <- terms != "(Intercept)"
  variances <- c(
    tau2 = fit$tau2, vinv = fit[["vinv"]], tau2out = fit[["tau2out"]],
    `Outlier prob.` = fit[["outlier.share"]]
  )
  results <- rbind(
    c(mean("estimate"), mean("ci.lb"), mean("ci.ub"), mean("pval")),
    cbind(unname(variances), NA, NA, NA),
    by_term[is_slope, , drop = FALSE]
  )
  limits <- paste0(format_numbers(100 * fit$level), "% ci.", c("lb", "ub"))
  rows <- c("muhat", names(variances), terms[is_slope])
  dimnames(results) <- list(rows, c("Est.", limits, "pvalue"))
  list(
    results = results, label = label, justfit = justfit,
    muhat = mean("estimate"), lci = mean("ci.lb"), uci = mean("ci.ub"), vmuhat = mean("se")^2,
    tau2h = fit$tau2, i2h = fit$I2, K = fit$k, y = fit$yi, alpha = 1 - fit$level,
    beta.mle = fit$estimate, tau2.mle = fit$tau2
  )
}

bdmeta_test <- function(fit, param = 1, value = 0,
                        alternative = c("two.sided", "less", "greater"), print = TRUE) {
  check_fit(fit)
  term <- choose_terms(names(fit$estimate), param, "param")
  alternative <- choose_one(alternative, c("two.sided", "less", "greater"), "alternative")
  methods <- unique(c(fit$method, "HT", "GS"))
  tests <- lapply(with_names(methods, methods), function(method) {
    ask_about(
      fit, "test",
      method = method, term = term, value = value, alternative = alternative,
      test = if (method == fit$method) fit[["test"]]
    )$test
  })
  statistic <- vapply(tests, function(test) test[1], 0)
  pval <- vapply(tests, function(test) test[3], 0)
  if (check_flag(print, "print")) {
    relation <- c(two.sided = "not equal to", less = "less than", greater = "greater than")
    cat(paste("Alternative:", term, "is", relation[[alternative]], format_numbers(value)), "\n\n")
    print(as_table(list(method = methods, statistic = statistic, pval = pval)))
  }
  invisible(list(
    r = statistic[["HT"]], pvalue.r = pval[["HT"]],
    rskov = statistic[["GS"]], pvalue.rskov = pval[["GS"]],
    statistic = statistic[[1]], pvalue = pval[[1]]
  ))
}
