source("helpers/check.R")
source("helpers/mirror.R")
emulate("metaLik")

bcg <- mirror_case("bcg_latitude")
bcg$v <- bcg$sei^2
bcg$zone <- c("south", "north")[1 + (bcg$ablat > 35)]
fit <- metaLik(yi ~ ablat, bcg, sigma2 = v)
design <- cbind(1, bcg$ablat)
weight <- 1 / (bcg$v + fit$tau2.mle)
residual <- bcg$yi - as.double(design %*% fit$beta.mle)

test("the estimates and tests are HT's and GS's, and the moments DL's", {
  ours <- function(method) bdmeta(bcg, mods = ablat, method = method)
  expect_near(fit$mle, c(coef(ours("HT")), ours("HT")$tau2))
  expect_same(coef(fit), coef(ours("HT")))
  expect_near(fit[c("DL", "tau2.DL", "vcov.DL")], ours("DL")[c("estimate", "tau2", "vcov")])
  tested <- test.metaLik(fit, "ablat", print = FALSE)
  expect_same(names(tested), c("r", "pvalue.r", "rskov", "pvalue.rskov"))
  expect_near(tested[c(2, 4)], c(ours("HT")$pval[2], ours("GS")$pval[2]))
  expect_near(test.metaLik(fit, 2, 0, "l", FALSE)$pvalue.r, tested$pvalue.r / 2)
})

test("vcov inverts the observed information, or else the expected", {
  cross <- as.double(t(design) %*% (weight^2 * residual))
  information <- rbind(
    cbind(t(design) %*% (weight * design), cross),
    c(cross, sum(weight^3 * residual^2 - weight^2 / 2))
  )
  expect_near(fit$vcov %*% information, diag(3), 1e-8)
  expect_same(vcov(fit), fit$vcov[1:2, 1:2])
  expect_near(confint(fit, "ablat"), coef(fit)[2] + c(-1, 1) * 1.959964 * sqrt(vcov(fit)[4]), 1e-7)
  flat <- metaLik(yi ~ 1, bcg, weights = 0.01 / v)
  expect_near(flat$vcov, c(100 / sum(1 / bcg$v), 0, 0, 2e4 / sum(1 / bcg$v^2)))
})

test("the likelihood lacks its constant, and counts each parameter once", {
  expect_near(logLik(fit), sum(log(weight) - weight * residual^2) / 2)
  expect_near(c(AIC(fit), BIC(fit)), -2 * fit$max.lik + 3 * c(2, log(13)))
})

test("the generics give metaLik's shapes", {
  expect_near(model.matrix(fit), design)
  expect_same(dimnames(fit$X), list(as.character(1:13), c("(Intercept)", "ablat")))
  expect_near(residuals(fit), residual * sqrt(weight))
  expect_near(residuals(fit, "response") + fitted(fit), bcg$yi)
  expect_same(dim(residuals(fit)), c(13L, 1L))
  expect_same(names(simulate(fit, 2, seed = 1)), c("sim_1", "sim_2"))
  expect_text(printed(fit), "yi ~ ablat", "-0.0295", "tau2.DL")
  expect_text(utils::capture.output(same <- summary(fit)), "pvalue.rskov")
  expect_same(same, fit)
})

test("subset, offset and factors reach the fit", {
  part <- metaLik(yi ~ zone, bcg, ablat > 15, offset = ablat / 100, sigma2 = v)
  kept <- bcg[bcg$ablat > 15, ]
  shifted <- bdmeta(kept$yi - kept$ablat / 100, kept$sei, mods = kept["zone"], method = "HT")
  expect_near(coef(part), coef(shifted))
  expect_same(names(part$y), as.character(which(bcg$ablat > 15)))
  expect_near(part[c("y", "offset")], c(kept$yi, kept$ablat / 100))
  expect_near(fitted(part), fitted(shifted) + kept$ablat / 100)
  expect_same(part$xlevels, list(zone = c("north", "south")))
  expect_refusal(metaLik(yi ~ 1, bcg), "sigma2", "weights")
})

test("every field is as in the real metaLik", {
  arguments <- list(yi ~ ablat + zone, bcg, subset = bcg$ablat > 15, sigma2 = bcg$v)
  theirs <- do.call(real_function("metaLik", "metaLik"), arguments)
  ours <- do.call(metaLik, arguments)
  expect_same(names(ours), names(theirs))
  for (name in names(Filter(is.numeric, unclass(theirs)))) {
    expect_near(ours[[name]], theirs[[name]], 1e-3)
    shape <- function(x) list(names(x), dimnames(x))
    expect_same(shape(ours[[name]]), shape(theirs[[name]]))
  }
  expect_same(lapply(ours$model, as.vector), lapply(theirs$model, as.vector))
  expect_same(ours[c("contrasts", "xlevels")], theirs[c("contrasts", "xlevels")])
})

finish()
