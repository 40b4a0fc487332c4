source("helpers/check.R")

d <- stroke_effects

test("by = gives each group's own analysis, in order of first appearance", {
  gene <- c("z", "a", "z", "a", "z", "a", "lone", "z", NA)
  rows <- compare_methods(d, by = gene)
  expect_same(names(rows)[1:2], c("group", "method"))
  expect_same(rows$group, rep(c("z", "a", "lone", NA), each = 5))
  expect_same(figures(rows[6:10, ]), figures(compare_methods(d[c(2, 4, 6), ])))
  expect(all(is.na(rows$estimate[11:20])))
  expect_text(rows$note[11], "Too few studies")
  expect_text(rows$note[16], "Uppsala")
  expect_same(compare_methods(cbind(d, gene), by = "gene")$estimate, rows$estimate)
})

test("groups keep their type", {
  for (keys in list(c(3L, 1L, 2L), c(0.3, 0.1 + 0.2, 1e-10), factor(c("y", "x", "NA")))) {
    expect_same(compare_methods(d, by = rep(keys, 3), methods = "DL")$group, keys)
  }
})

test("a bad study spoils only its own group", {
  d$sei[1] <- -1
  rows <- compare_methods(d, by = rep(1:3, 3), methods = "BD")
  expect_same(is.na(rows$estimate), c(TRUE, FALSE, FALSE))
  expect_text(rows$note[1], "Edinburgh")
})

test("results do not depend on the threads", {
  many <- simulate_studies(6, m = 600, seed = 4)
  by_gene <- function(threads) figures(compare_methods(many, by = rep(1:60, 10), threads = threads))
  expect_same(by_gene(1), by_gene(3))
  study <- function(threads) simulate_methods(6, 10, runs = 300, threads = threads)$mse
  expect_same(study(1), study(3))
})

test("simulate_methods() has its fixed columns, and long work comes back whole", {
  rows <- simulate_methods()
  expect_same(names(rows), c(
    "setting", "m", "method", "runs", "failed", "bias", "mse", "tau2", "coverage", "width",
    "bias.se", "mse.se", "tau2.se", "coverage.se"
  ))
  expect_same(c(nrow(rows), sum(rows$runs), sum(rows$failed)), c(90L, 90000L, 0L))
})

test("a seed gives the same study on every engine", {
  # From: bin/bdmeta simulate --setting 6 --m 10 --runs 50 --seed 7 --var-v 4 --format csv
  shell <- read_reference("../stored/simulation-seed-7.csv")
  rows <- simulate_methods(6, 10, runs = 50, seed = 7, var_v = 4)
  columns <- c("bias", "mse", "tau2", "coverage", "width")
  expect_near(rows[columns], shell[columns])
})

test("simulate_studies() draws the data that a simulation sees first", {
  drawn <- simulate_studies(4, m = 12, seed = 5, theta = 1)
  expect_same(nrow(drawn), 12L)
  expect_near(
    compare_methods(drawn)$estimate - 1,
    simulate_methods(4, 12, runs = 1, seed = 5, theta = 1)$bias
  )
  expect(!identical(simulate_studies()$yi, simulate_studies()$yi))
})

test("failed fits are counted and said", {
  methods <- c("DL", "BDH")
  rows <- expect_warned(simulate_methods(1, 2, runs = 5, methods = methods), "BDH failed in 5")
  expect_same(rows$failed, c(0L, 5L))
})

test("a bad simulation argument is named", {
  expect_refusal(simulate_methods(7), "setting")
  expect_refusal(simulate_methods(runs = 2.5), "runs")
  expect_refusal(simulate_methods(var_w = 1), "var_w", "var_v")
  expect_refusal(simulate_studies(rho_m = 2), "rho_m")
})

finish()
