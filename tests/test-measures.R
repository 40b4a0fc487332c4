source("helpers/check.R")

# Every data set in metadat that has these columns, as complete rows.
metadat_with <- function(columns) {
  need_package("metafor")
  need_package("metadat")
  names <- utils::data(package = "metadat")$results[, "Item"]
  sets <- lapply(names, function(name) getExportedValue("metadat", name))
  sets <- Filter(function(d) is.data.frame(d) && all(columns %in% names(d)), sets)
  lapply(sets, function(d) stats::na.omit(as.data.frame(d)[columns]))
}

expect_escalc <- function(d, measure, ...) {
  theirs <- do.call(metafor::escalc, c(list(measure), d, list(...)))
  ours <- suppressWarnings(effect_sizes(data = d, measure = measure))
  expect_near(ours$yi, theirs$yi)
  expect_near(ours$sei^2, theirs$vi, 1e-9 * theirs$vi)
}

test("effects from counts are metafor's, apart from RevMan's rules for zeros", {
  sets <- metadat_with(c("ai", "n1i", "ci", "n2i"))
  expect(length(sets) >= 10)
  for (d in sets) {
    varies <- with(d, ai + ci > 0 & ai + ci < n1i + n2i)
    has_zero <- with(d, pmin(ai, ci, n1i - ai, n2i - ci) == 0)
    expect_escalc(d[varies, ], "RR")
    expect_escalc(d[varies, ], "OR")
    expect_escalc(d[varies, ], "PETO", add = 0)
    if (!all(has_zero)) expect_escalc(d[!has_zero, ], "RD")
    differences <- effect_sizes(data = d, measure = "RD")
    expect_near(differences$yi, with(d, ai / n1i - ci / n2i))
    expect_near(differences$sei^2, do.call(metafor::escalc, c("RD", d))$vi)
    expect_same(is.na(suppressWarnings(effect_sizes(data = d, measure = "OR"))$yi), !varies)
  }
})

test("logits of proportions are metafor's", {
  sets <- metadat_with(c("xi", "ni"))
  expect(length(sets) >= 4)
  for (d in sets) expect_escalc(d, "PLO")
})

test("ratios of means and effects of pairs are metafor's", {
  sets <- metadat_with(c("m1i", "sd1i", "n1i", "m2i", "sd2i", "n2i"))
  expect(length(sets) >= 3)
  for (d in sets) {
    d <- d[with(d, m1i * m2i > 0 & sd1i > 0 & sd2i > 0 & pmin(n1i, n2i) > 2), ]
    expect_escalc(d, "ROM")
    # metadat has no pairs, so the arms stand in for them.
    pairs <- d[c("m1i", "sd1i", "m2i", "sd2i")]
    pairs$ri <- seq(-0.5, 0.9, length.out = nrow(d))
    pairs$ni <- d$n1i
    expect_escalc(pairs, "MC")
    expect_escalc(pairs, "SMCC")
  }
})

finish()
