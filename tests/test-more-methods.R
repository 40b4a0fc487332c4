source("helpers/check.R")

d <- stroke_effects
outlying <- data.frame(yi = c(0.1, 0.3, -0.2, 0, 0.2, -0.1, 0.15, 5), sei = 0.2)

test("every further method answers the generics as compare_methods() does", {
  methods <- c("BOOT", "SJ", "KR", "APX", "ML", "PM", "EB", "HE", "HS", "TDIST", "MIXTURE")
  for (method in methods) {
    seed <- if (method == "BOOT") 3
    fit <- bdmeta(d, method = method, seed = seed)
    row <- compare_methods(d, methods = method, seed = seed)
    expect_near(c(coef(fit), confint(fit)), figures(row))
    expect_near(predict(fit)[c("pred", "ci.lb", "ci.ub")], figures(row))
    expect_text(printed(summary(fit)), method)
    expect_near(sum(weights(fit)), 100)
  }
})

test("test = is metafor's, and stays with the fit", {
  fit <- bdmeta(d, method = "REML", test = "knha")
  expect_near(c(coef(fit), confint(fit)), figures(bdmeta(d, method = "HK")))
  expect_near(figures(leave_one_out(fit)), figures(leave_one_out(bdmeta(d, method = "HK"))))
  expect_near(bdmeta_test(fit, print = FALSE)$pvalue, fit$pval)
  expect_same(update(fit, level = 0.9)$test, "knha")
  expect_refusal(update(fit, method = "HT"), "does not apply")
  expect_same(figures(update(fit, method = "HT", test = NULL)), figures(bdmeta(d, method = "HT")))
  expect_refusal(bdmeta(d, test = "w"), "Unknown test")
})

test("the robust models have metaplus's rows", {
  heavy <- bdmeta(outlying, random = "t-dist")
  expect_same(heavy$results[, 1], c(muhat = heavy$muhat, tau2 = heavy$tau2, vinv = heavy$vinv))
  mixed <- bdmeta(outlying, random = "mixture", mods = 1:8)
  expect_same(rownames(mixed$results), c("muhat", "tau2", "tau2out", "Outlier prob.", "1:8"))
  expect_same(mixed$outlier.prob > 0.5, 1:8 == 8)
  expect_same(compare_methods(outlying, random = "t-dist", methods = "HT")$method, c("HT", "TDIST"))
  expect_refusal(bdmeta(outlying, random = "mixture", method = "DL"), "not both")
  expect_refusal(bdmeta(outlying, random = "cauchy"), "random must be")
})

test("AIC and BIC count each model's parameters", {
  normal <- bdmeta(outlying, method = "HT")
  mixed <- update(normal, random = "mixture")
  table <- BIC(normal, update(normal, random = "t-dist"), mixed)
  expect_near(table$df, 2:4)
  density <- function(tau2) {
    exp(-(mixed$yi - mixed$muhat)^2 / (2 * (tau2 + 0.04))) / sqrt(2 * pi * (tau2 + 0.04))
  }
  share <- mixed$outlier.share
  by_hand <- sum(log((1 - share) * density(mixed$tau2) + share * density(mixed$tau2out)))
  expect_near(c(table$BIC[3], AIC(mixed)), -2 * by_hand + 4 * c(log(8), 2))
  expect_refusal(AIC(normal, update(normal, method = "SJ")), "cannot compare")
})

test("simulate() draws a mixture's outliers", {
  fit <- bdmeta(outlying, random = "mixture")
  squares <- (unlist(simulate(fit, 4000, seed = 1)) - fit$muhat)^2
  variance <- 0.04 + sum(c(fit$tau2, fit$tau2out) * c(1 - fit$outlier.share, fit$outlier.share))
  expect_near(mean(squares), variance, 0.1 * variance)
})

test("the bootstrap honours set.seed(), and a fit keeps its seed", {
  set.seed(1)
  fit <- bdmeta(d, method = "boot", B = 2000)
  other <- bdmeta(d, method = "boot", B = 2000)
  set.seed(1)
  expect_same(figures(compare_methods(d, methods = "BOOT", B = 2000)), figures(fit))
  expect(other$ci.lb != fit$ci.lb)
  expect_same(as.double(confint(fit)), figures(fit)[2:3])
  expect_same(as.double(predict(fit)[c("pi.lb", "pi.ub")]), unname(fit$prediction))
  expect_same(figures(update(fit, subset = 1:9)), figures(fit))
  expect_same(figures(bdmeta(d, method = "BOOT", seed = fit$seed, B = 2000)), figures(fit))
  expect(is.null(update(fit, method = "DL")[["seed"]]))
})

test("other methods leave R's generator alone", {
  set.seed(1)
  expected <- sample.int(1000000, 1)
  set.seed(1)
  compare_methods(d, methods = c("all", "TDIST"))
  expect_same(sample.int(1000000, 1), expected)
  expect_warned(bdmeta(d, seed = 1), "not used")
})

finish()
