source("helpers/check.R")

read_text <- function(name) {
  utils::read.csv(file.path("reference", "mirror", name), colClasses = "character")
}
robust_values <- read_text("robust.csv")
one_outlier <- read_text("cases/one_outlier.csv")
one_outlier[c("yi", "sei")] <- lapply(one_outlier[c("yi", "sei")], as.double)

expected <- function(random, fields) {
  rows <- robust_values[robust_values$case == "one_outlier" & robust_values$random == random, ]
  as.double(rows$value[match(fields, rows$field)])
}

fit_of <- function(method, d = one_outlier) bdmeta(yi, sei, slab = study, data = d, method = method)
mixture <- fit_of("MIXTURE")

test("the outlier probabilities are the reference values", {
  found <- outlier_probs(mixture)
  expect_same(found$slab, one_outlier$study)
  expect_near(found$outlier.prob, expected("mixture", paste0("posterior.", found$slab)), 1e-6)
  expect_text(printed(found), "outlier.prob", "s8", "0.8954")
})

test("a dropped study has no probability, and the others keep their labels", {
  d <- one_outlier
  d$yi[2] <- NA
  found <- outlier_probs(expect_warned(fit_of("MIXTURE", d), "s2"))
  expect_same(found$slab, d$study[-2])
  expect_same(found$slab[which.max(found$outlier.prob)], "s7")
})

test("both models find the outlier", {
  for (random in c("t-dist", "mixture")) {
    found <- test_outliers(bdmeta(yi, sei, data = one_outlier, random = random), R = 49, seed = 1)
    expect_near(found$observed, expected(random, "outlier.lrt"), 2e-6)
    expect_same(length(found$sims), 49L)
    expect_near(found$pvalue, 1 / 50)
  }
  expect_text(printed(found), "test of outliers", "MIXTURE", "27.6479", "49", "0.0200")
  expect_same(names(as.data.frame(found)), c("method", "observed", "R", "pvalue"))
})

test("the seed alone decides the test, and set.seed() can choose it", {
  sims <- function(...) test_outliers(mixture, R = 30, ...)$sims
  expect_same(sims(seed = 4, threads = 1), sims(seed = 4, threads = 3))
  expect(!identical(sims(seed = 4), sims(seed = 5)))
  set.seed(1)
  first <- test_outliers(mixture, R = 30)
  expect(!identical(sims(), first$sims))
  set.seed(1)
  expect_same(sims(), first$sims)
  expect_same(sims(seed = first$seed), first$sims)
})

test("the plot has the rows that were picked, in their order", {
  file <- tempfile(fileext = ".svg")
  plot(outlier_probs(mixture)[c(8, 7), ], file = file)
  svg <- paste(readLines(file), collapse = "")
  expect_text(svg, "Outlier probability", ">s7<", ">s8<")
  expect(regexpr(">s8<", svg) < regexpr(">s7<", svg) && !grepl(">s9<", svg))
  expect_refusal(plot(outlier_probs(mixture)["slab"], file = file), "outlier.prob")
})

test("what does not apply is refused, with the cure", {
  expect_refusal(test_outliers(fit_of("HT")), "HT", "t-dist", "mixture")
  expect_refusal(outlier_probs(fit_of("TDIST")), "TDIST", "mixture")
  expect_refusal(test_outliers(one_outlier), "bdmeta()")
  expect_refusal(outlier_probs(one_outlier), "bdmeta()")
  expect_refusal(test_outliers(mixture, R = 0), "R is 0")
  expect_refusal(test_outliers(mixture, R = 9.5), "R")
  expect_refusal(test_outliers(mixture, seed = "a"), "seed")
  expect_refusal(fit_of("MIXTURE", one_outlier[1:4, ]), "at least 5 studies", "HT")
})

finish()
