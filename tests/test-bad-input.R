source("helpers/check.R")

d <- stroke_effects
with_value <- function(column, value) {
  d[[column]][8] <- value
  d
}

test("a missing value drops its study, and the result lists it", {
  fit <- expect_warned(bdmeta(with_value("sei", NA)), "Umea")
  expect_same(fit$dropped, "Umea")
  expect_same(figures(fit), figures(bdmeta(d[-8, ])))
  expect_text(printed(fit), "Dropped", "Umea")
  expect_text(compare_methods(with_value("yi", NaN))$note[1], "Dropped", "Umea")
})

test("an impossible value names its study", {
  expect_refusal(bdmeta(with_value("sei", 0)), "Umea", "sei", "positive")
  expect_refusal(compare_methods(with_value("df", -1)), "Umea", "df")
  expect_refusal(bdmeta(with_value("yi", Inf)), "Umea", "yi")
  expect_refusal(effect_sizes(with_value("sd1i", -2)), "Umea", "sd1i")
})

test("a column of the wrong length or type is named", {
  expect_refusal(bdmeta(d$yi, d$sei[-1]), "sei has length 8")
  expect_refusal(bdmeta(d, slab = 1:2), "slab has length 2")
  expect_refusal(bdmeta(d, mods = list(dose = 1:3)), "dose has length 3")
  expect_refusal(compare_methods(d, by = 1:2), "by has length 2")
  expect_refusal(bdmeta(d, subset = c(TRUE, FALSE)), "subset has length 2")
  expect_refusal(bdmeta(d, subset = rep(1, 9)), "subset repeats")
  expect_refusal(bdmeta(d, subset = 8:10), "subset", "1 to 9")
  expect_refusal(bdmeta(with_value("yi", "ten")), "yi is text")
  expect_refusal(bdmeta(factor(d$yi), d$sei), "yi is a factor")
})

test("a column that is not there is named", {
  expect_refusal(bdmeta(yi, error, data = d), "sei", "error")
  expect_refusal(bdmeta(yi, sei, df, data = d[c("yi", "sei")]), "df is given as df", "effect_sizes")
  expect_refusal(bdmeta(d, mods = d$dose), "mods is given as d$dose")
  expect_refusal(bdmeta(data.frame(a = 1:3)), "known columns")
  expect_refusal(bdmeta(d$yi), "sei")
  expect_refusal(bdmeta(), "No studies")
})

test("a model that cannot be fitted says why", {
  expect_refusal(bdmeta(d[1, ]), "Too few studies")
  expect_refusal(bdmeta(d[0, ]), "Too few studies")
  expect_refusal(bdmeta(d, mods = cbind(a = n1i, b = 2 * n1i)), "'b'")
  expect_refusal(bdmeta(d, mods = rep("x", 9)), "fewer than two levels")
  expect_refusal(bdmeta(d$yi, d$sei), "BD needs df")
  expect_refusal(bdmeta(d, df = rep(0.5, 9)), "df")
})

test("one thing given in two ways is refused", {
  expect_refusal(bdmeta(yi, sei, vi = sei^2, data = d), "Both sei and vi")
  expect_refusal(bdmeta(cbind(d, vi = 1)), "Both sei", "vi")
  expect_refusal(bdmeta(d, weights = n1i), "inverse variances")
  expect_refusal(bdmeta(d, level = 0.9, alpha = 0.1), "Both level and alpha")
  expect_refusal(bdmeta(yi ~ n1i, sei = sei, mods = n2i, data = d), "twice")
})

test("variances in the place of standard errors are refused", {
  d$vi <- d$sei^2
  expect_refusal(bdmeta(yi, vi, df, data = d), "vi = vi")
  expect_refusal(compare_methods(d$yi, d$vi), "vi = d$vi")
})

test("moderators in the place of df are warned of", {
  expect_warned(bdmeta(yi, sei, n1i, data = d, method = "HT"), "mods =")
})

test("unknown arguments and options are named", {
  expect_refusal(bdmeta(d, tau = 1), "Unknown argument 'tau'")
  expect_refusal(bdmeta(d, by = study), "Unknown argument 'by'")
  expect_refusal(bdmeta(d, method = "XY"), "Unknown method 'XY'")
  expect_refusal(bdmeta(d, method = c("DL", "HT")), "method has 2 values")
  expect_refusal(compare_methods(d, methods = c("DL", NA)), "methods has a missing value")
  expect_refusal(bdmeta(d, level = 95), "level")
  expect_refusal(bdmeta(d, level = NA), "level")
  expect_refusal(bdmeta(d, level = NULL), "level")
  expect_refusal(bdmeta(d, likelihood = "best"), "likelihood", "exact")
  expect_refusal(bdmeta(stroke, measure = "XY"), "Unknown measure")
  expect_refusal(compare_methods(d, by = study, threads = 1.5), "threads", "whole")
  expect_refusal(leave_one_out(d), "bdmeta()")
})

test("what only a CRAN package has is refused with its name", {
  expect_refusal(bdmeta(d, useAGQ = TRUE), "useAGQ", "metaplus")
})

finish()
