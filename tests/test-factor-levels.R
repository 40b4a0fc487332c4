source("helpers/check.R")

# Group 1 has every site; group 2 lacks c, and group 3 lacks a, the reference.
d <- simulate_studies(1, m = 36, seed = 2)[c("yi", "sei", "df")]
d$gene <- rep(1:3, 12)
sites <- list(c("a", "b", "c"), c("a", "b"), c("b", "c"))
d$site <- ""
for (gene in 1:3) d$site[d$gene == gene] <- rep_len(sites[[gene]], 12)
d$dose <- (1:36)^2 %% 11

expect_least_squares <- function(rows, formula, ...) {
  expect_same(unique(rows$group), 1:3)
  for (gene in 1:3) {
    part <- d[d$gene == gene, ]
    weighted <- do.call(stats::lm, list(formula, part, weights = 1 / part$sei^2, ...))
    expect_same(rows$term[rows$group == gene], names(coef(weighted)))
    expect_near(rows$estimate[rows$group == gene], coef(weighted))
  }
}

test("each group has the levels of its own studies", {
  rows <- compare_methods(d, mods = site, by = gene, methods = "FE")
  expect_same(rows$term[rows$group != 1], c("(Intercept)", "siteb", "(Intercept)", "sitec"))
  means <- function(site) {
    part <- d[d$gene == 3 & d$site == site, ]
    sum(part$yi / part$sei^2) / sum(1 / part$sei^2)
  }
  expect_near(rows$estimate[rows$group == 3], c(means("b"), means("c") - means("b")))
  expect_text(rows$note[rows$group == 3], "compared with 'b'")
})

test("so has each group under any formula", {
  need_model_matrix()
  formulas <- list(yi ~ site + dose, yi ~ 0 + site, yi ~ site * dose, yi ~ ordered(site))
  for (formula in formulas) {
    rows <- compare_methods(formula, data = d, sei = sei, by = gene, methods = "FE")
    expect_least_squares(rows, formula)
  }
  sums <- list(site = "contr.sum")
  rows <- compare_methods(d, mods = ~site, contrasts = sums, by = gene, methods = "FE")
  expect_least_squares(rows, yi ~ site, contrasts = sums)
})

test("a level whose studies lack df is gone for BD alone", {
  d$df[d$site == "a"] <- NA
  fit <- expect_warned(bdmeta(d, mods = site), "df is missing")
  expect_same(coef(fit), coef(bdmeta(d[d$site != "a", ], mods = site)))
  expect_near(predict(fit)$pred, fitted(fit))
  expect_refusal(predict(fit, data.frame(site = "a")), "level 'a'")
  expect_same(length(coef(update(fit, method = "DL"))), 3L)
})

test("the same holds with an interaction", {
  need_model_matrix()
  d$df[d$site == "a"] <- NA
  fit <- expect_warned(bdmeta(d, mods = ~ site * dose), "Study 1,")
  expect_same(coef(fit), coef(bdmeta(d[d$site != "a", ], mods = ~ site * dose)))
  expect_same(update(fit, method = "DL")$k, 36L)
})

test("a factor keeps its own order, and new data their meaning", {
  d$site <- factor(d$site, c("none", "c", "b", "a"))
  fit <- bdmeta(d, mods = site, method = "FE")
  expect_same(names(coef(fit)), c("(Intercept)", "siteb", "sitea"))
  at <- data.frame(site = factor(c("a", "c")))
  expect_near(predict(fit, at)$pred, c(sum(coef(fit)[-2]), coef(fit)[1]))
})

test("logical terms and names with spaces are as in lm()", {
  need_model_matrix()
  d$`the dose` <- d$dose
  formula <- yi ~ 0 + `the dose` + I(dose > 4) + site
  weighted <- stats::lm(formula, d, weights = 1 / sei^2)
  fit <- bdmeta(formula, data = d, sei = sei, method = "FE")
  expect_same(names(coef(fit)), names(coef(weighted)))
  expect_near(predict(fit, d[1:5, ])$pred, predict(weighted, d[1:5, ]))
})

finish()
