source("helpers/check.R")

fit_case <- function(case, method) {
  d <- read_case(case)
  moderator <- intersect(names(d), c("ablat", "weeks"))
  bdmeta(
    d,
    mods = if (length(moderator) > 0) d[moderator], method = sub("-exact", "", method),
    likelihood = if (method == "BD-exact") "exact" else "published"
  )
}

for_term <- function(fit, term) {
  c(fit$estimate[[term]], fit$ci.lb[[term]], fit$ci.ub[[term]])
}

test("every row of expected.csv is met", {
  expected <- read_reference("expected.csv")
  for (i in seq_len(nrow(expected))) {
    row <- expected[i, ]
    fit <- fit_case(row$case, row$method)
    expect_near(for_term(fit, row$term), figures(row), 1e-6 * (row$ci.ub - row$ci.lb))
    expect_near(fit$tau2, row$tau2, 1e-6 * row$tau2)
    if (!is.na(row$pval)) expect_near(fit$pval[[row$term]], row$pval, 1e-5 * row$pval)
    if (!is.na(row$sigma2)) expect_near(fit$sigma2, row$sigma2, 1e-6 * row$sigma2)
  }
})

test("BDH meets expected-bdh.csv", {
  expected <- read_reference("expected-bdh.csv")
  for (i in seq_len(nrow(expected))) {
    row <- expected[i, ]
    fit <- fit_case(row$case, "BDH")
    expect_near(figures(fit), figures(row), 1e-3 * (row$ci.ub - row$ci.lb))
    expect_near(logLik(fit), row$logLik, 1e-3)
  }
})

cran <- read_reference("cran.csv")
missed_mode <- cran$method != "DL" &
  cran$case %in% c("gibson2002", "two_modes_zero_wins", "variance_ratio_1e8")
stopped_early <- cran$case == "profile_leaves_boundary" & startsWith(cran$package, "pimeta")
smoothed <- startsWith(cran$package, "metaLik") &
  cran$case %in% c("no_heterogeneity", "raudenbush1985_weeks", "two_studies")

test("HT, NB and GS agree with the CRAN packages, outside their known faults", {
  for (i in which(!missed_mode & !stopped_early & !smoothed)) {
    row <- cran[i, ]
    fit <- fit_case(row$case, row$method)
    expect_near(for_term(fit, row$term), figures(row), 5e-4 * (row$ci.ub - row$ci.lb))
  }
})

test("where the packages stop at another mode, ours has the higher likelihood", {
  for (i in which(missed_mode & cran$tau2 > 1e-3)) {
    fit <- fit_case(cran$case[i], "HT")
    variances <- fit$sei^2 + cran$tau2[i]
    theirs <- -sum(log(2 * pi * variances) + (fit$yi - cran$estimate[i])^2 / variances) / 2
    expect(fit$tau2 == 0 && fit$logLik > theirs)
  }
})

finish()
