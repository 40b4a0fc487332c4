source("helpers/check.R")

d <- stroke_effects
d$half <- rep(c("early", "late"), c(4, 5))
d$size <- d$n1i + d$n2i
early <- d[1:4, ]

# Each fit's call names `d`, which here is another data frame.
inside <- function(fitter) lapply(split(d, d$half), fitter)$early

test("update() keeps to the fit's own studies", {
  for (fitter in list(function(d) bdmeta(d), function(d) bdmeta(yi, sei, df, data = d))) {
    fit <- inside(fitter)
    expect_same(figures(update(fit, subset = -1)), figures(bdmeta(early[-1, ])))
    expect_same(figures(update(fit, mods = size)), figures(bdmeta(early, mods = size)))
    expect_same(figures(update(fit, eta = 1 / size)), figures(bdmeta(early, eta = 1 / size)))
    expect_same(update(update(fit, mods = size), method = "DL", mods = NULL)$k, 4L)
  }
  fit <- inside(function(d) bdmeta(d$yi, d$sei, d$df))
  expect_same(update(fit, subset = -1)$k, 3L)
  expect_same(update(inside(function(d) bdmeta(d)), measure = "SMD")$df, early$size - 2)
})

test("update() refuses what the stored studies lack", {
  expect_refusal(update(inside(function(d) bdmeta(d$yi, d$sei, d$df)), mods = size), "size")
  expect_refusal(update(inside(function(d) bdmeta(d, subset = -1)), subset = -2), "own subset")
  expect_refusal(update(inside(function(d) bdmeta(d$yi, d$sei, d$df)), data = early), "'d'")
})

test("update() sees the data where they are still the fit's", {
  fit <- bdmeta(d, subset = -1)
  d$dose <- 9:1
  expect_same(figures(update(fit, mods = dose)), figures(bdmeta(d[-1, ], mods = dose)))
  expect_same(figures(update(fit, subset = -2)), figures(bdmeta(d[-2, ])))
})

test("update() takes new data, and an argument's other spellings", {
  expect_same(figures(update(bdmeta(d), data = early)), figures(bdmeta(early)))
  fit <- bdmeta(yi, sei, df, data = d)
  expect_same(figures(update(fit, data = early)), figures(bdmeta(early)))
  expect_near(update(fit, vi = 4 * sei^2)$sei, 2 * d$sei)
  expect_near(update(fit, alpha = 0.2)$level, 0.8)
  expect_same(update(bdmeta(d, method = "HT"), random = "t-dist")$method, "TDIST")
})

test("update() changes the formula of a fit whose data are gone", {
  need_model_matrix()
  fit <- inside(function(d) bdmeta(yi ~ 1, data = d, sei = sei, df = df))
  expect_same(coef(update(fit, . ~ . + size)), coef(bdmeta(early, mods = ~size)))
  fit <- inside(function(d) bdmeta(d, mods = ~size))
  expect_same(coef(update(fit, ~ . - size + n1i)), coef(bdmeta(early, mods = ~n1i)))
})

test("predict() takes no variable from the workspace", {
  need_model_matrix()
  assign("size", c(10, 20), globalenv())
  assign("centre", 1000, globalenv())
  misspelt <- data.frame(Size = c(50, 60), n1i = 5, half = "late")
  for (mods in list(~size, ~ log(size), ~ I(size / n1i), ~ half * size)) {
    expect_refusal(predict(bdmeta(d, mods = mods), misspelt), "no column 'size'")
  }
  centred <- (function(centre) bdmeta(d, mods = ~ I(size - centre)))(100)
  expect_near(predict(centred, data.frame(size = 100))$pred, coef(centred)[1])
  expect_refusal(predict(centred, 100), "newmods")
  rm("size", "centre", envir = globalenv())
})

finish()
