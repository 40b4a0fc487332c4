source("helpers/check.R")

d <- stroke_effects
y <- d$yi
variances <- d$sei^2

expect_quiet <- function(code) {
  said <- tryCatch(is.null(code), warning = conditionMessage)
  expect(isFALSE(said), paste("it warned:", said))
}

test("variances in the second place are warned of, however they are spelled", {
  v <- var <- vi <- var_d <- varG <- variances # nolint: object_name_linter.
  both <- data.frame(y, v)
  calls <- expression(
    v, var, vi[1:9], var_d, varG, variances, both$v, both[["v"]], both[, "v"], both$v[1:9],
    d$sei^2, as.numeric(vi)
  )
  for (second in as.list(calls)) {
    fit <- expect_warned(eval(call("bdmeta", quote(y), second, method = "DL")), "like variances")
    expect_text(fit$notes, "like variances")
  }
  expect_text(printed(fit), "Note: The second argument")
  expect_text(expect_warned(compare_methods(y, v), "vi = v.")$note[1], "like variances")
  expect_warned((function(...) bdmeta(...))(y, v, method = "DL"), "like variances")
})

test("standard errors are not", {
  v <- se_var <- value <- d$sei
  expect_quiet(bdmeta(y, sqrt(variances), method = "DL"))
  expect_quiet(bdmeta(y, variances^0.5, method = "DL"))
  expect_quiet(bdmeta(y, se_var, method = "DL"))
  expect_quiet(bdmeta(y, value, method = "DL"))
  expect_quiet(bdmeta(y, sei = v, method = "DL"))
  expect_quiet((function(...) bdmeta(...))(y, sei = v, method = "DL"))
})

test("an unused third argument, and an NA in subset, reach the result", {
  x <- d$n1i
  expect_text(expect_warned(bdmeta(y, d$sei, x, method = "HT"), "mods =")$notes, "mods =")
  expect_text(expect_warned(compare_methods(y, d$sei, x, methods = "PM"), "mods =")$note, "mods =")
  expect_quiet(bdmeta(y, d$sei, d$df, method = "HT"))
  fit <- expect_warned(bdmeta(d, subset = c(NA, x[-1] > 0)), "subset is NA")
  expect_text(update(fit, method = "DL")$notes, "subset is NA")
})

test("the names of the effects are their labels", {
  named <- stats::setNames(y, d$study)
  expect_same(bdmeta(named, d$sei, d$df)$slab, d$study)
  expect_same(bdmeta(named, d$sei, d$df, slab = letters[1:9])$slab, letters[1:9])
  expect_same(bdmeta(stats::setNames(y, rep("x", 9)), d$sei, d$df)$slab[2], "Study 2")
})

test("terms are named as GNU R writes them, on any engine", {
  x <- d$n1i
  names <- c(
    "x/10", "x * 0.5", "log(x + 0.001)", "(x - 1)^2", "-x", "d$n2i", "d[[\"n2i\"]]", "x%%7",
    "1e+05 * x", "x * 1e-04", "x * 123456.5", "d[, 4]", "base::sqrt(x)",
    "pmin(x, 60L, na.rm = TRUE)", "x %in% c(8, 31)"
  )
  for (name in names) {
    moderator <- parse(text = name)[[1]]
    fit <- eval(call("bdmeta", quote(y), quote(d$sei), mods = moderator, method = "FE"))
    expect_same(names(coef(fit))[2], name)
    if (!on_renjin) expect_same(deparse(moderator), name)
  }
})

test("print() shows the estimates through transf or trans", {
  fit <- bdmeta(log(c(2, 2, 2)), c(1, 2, 3), method = "FE")
  shown <- function(...) utils::capture.output(print(...))
  expect(!any(grepl("2.0000", shown(fit), fixed = TRUE)))
  expect_text(shown(fit, transf = exp), "Transformed", "2.0000")
  expect_text(shown(summary(fit), trans = "exp"), "Transformed", "2.0000")
  expect_text(shown(compare_methods(fit), transf = exp), "Transformed", "2.0000")
  expect_same(shown(fit, trans = "identity"), shown(fit))
  expect_refusal(shown(fit, atransf = exp), "transf =")
  expect_refusal(shown(fit, transf = "none_such"), "transf must be")
})

test("what a metafor fit had besides its studies is said to be left", {
  need_package("metafor")
  rma <- function(...) metafor::rma(y, variances, ...)
  expect_warned(bdmeta(rma(level = 90), method = "DL"), "level = 0.9")
  expect_warned(bdmeta(rma(test = "knha"), method = "DL"), "test = \"knha\"")
  expect_warned(bdmeta(rma(tau2 = 1), method = "DL"), "fixed tau2")
  scaled <- suppressWarnings(metafor::rma(y, variances, scale = d$n1i / 100, skiphes = TRUE))
  expect_text(expect_warned(bdmeta(scaled, method = "DL"), "scale model")$notes, "scale model")
  expect_quiet(bdmeta(rma(level = 90, test = "knha"), method = "DL", level = 0.9, test = "knha"))
})

finish()
