source("helpers/check.R")

# The model of ?simulate_methods, with FE and DL, sharing nothing with the package.
simulate_by_hand <- function(variances, df, tau2, rho, runs) {
  k <- length(variances)
  own <- log(variances * df)
  standardised <- (own - mean(own)) / sqrt(mean((own - mean(own))^2))
  one_run <- function(run) {
    drawn <- if (rho == 0) seq_len(k) else sample.int(k, replace = TRUE)
    true_variances <- exp(own[drawn]) / df
    true_effects <- sqrt(tau2) * (rho * standardised[drawn] + sqrt(1 - rho^2) * stats::rnorm(k))
    y <- stats::rnorm(k, true_effects, sqrt(true_variances))
    v <- true_variances * stats::rchisq(k, df) / df
    q <- sum((y - sum(y / v) / sum(1 / v))^2 / v)
    moment <- max(0, (q - k + 1) / (sum(1 / v) - sum(1 / v^2) / sum(1 / v)))
    pool <- function(estimated_tau2, quantile) {
      w <- 1 / (v + estimated_tau2)
      estimate <- sum(w * y) / sum(w)
      half <- quantile / sqrt(sum(w))
      c(estimate, estimate^2, estimated_tau2, abs(estimate) <= half, 2 * half)
    }
    c(pool(0, stats::qnorm(0.975)), pool(moment, stats::qt(0.975, k - 1)))
  }
  draws <- vapply(seq_len(runs), one_run, numeric(10))
  list(mean = rowMeans(draws), se = apply(draws, 1, stats::sd) / sqrt(runs))
}

test("like agrees with the same simulation written in R", {
  if (on_renjin) skip("Renjin's random numbers are in its C parts")
  set.seed(13)
  small <- data.frame(yi = 1:5, sei = c(0.3, 0.5, 1, 2, 0.8), df = c(4, 30, 6, 12, 3))
  for (studies in list(stroke_effects, small)) {
    for (rho in c(0, 0.5, -0.9)) {
      ours <- simulate_methods(like = studies, rho = rho, methods = c("FE", "DL"), runs = 10000)
      theirs <- simulate_by_hand(studies$sei^2, studies$df, ours$true.tau2[1], rho, 10000)
      figures <- t(as.matrix(as.data.frame(ours)[c("bias", "mse", "tau2", "coverage", "width")]))
      expect_near(figures, theirs$mean, 4 * sqrt(2) * theirs$se)
    }
  }
})

test("like takes a frame or a fit, and by default REML's tau2 and two correlations", {
  result <- simulate_methods(like = stroke, runs = 50)
  expect_same(result$rho, rep(c(0, 0.5), each = 5))
  expect_same(unique(result$m), 9L)
  expect_near(unique(result$true.tau2), bdmeta(stroke, method = "REML")$tau2)
  expect_near(simulate_methods(like = bdmeta(stroke), runs = 50)$mse, result$mse)
  expect_same(unique(simulate_methods(like = stroke, runs = 5, tau2 = 3)$true.tau2), 3)
  standardised <- simulate_methods(like = stroke, runs = 5, measure = "SMD")
  expect_near(standardised$true.tau2[1], bdmeta(stroke, method = "REML", measure = "SMD")$tau2)
  expect_text(printed(result), "rho", "coverage")
})

test("set.seed() gives both engines the same simulation", {
  set.seed(1)
  drawn <- simulate_methods(like = stroke, runs = 5, seed = NULL)
  expect_near(drawn$mse, simulate_methods(like = stroke, runs = 5, seed = 1140350788)$mse)
})

test("like says what it cannot show", {
  expect_warned(simulate_methods(like = stroke, runs = 5, tau2 = 0), "tau2 is 0")
  no_df <- data.frame(yi = c(1, 5, 9), sei = c(1, 2, 1))
  expect_warned(simulate_methods(like = no_df, runs = 5), "no df", "BD failed in 5 of 5 runs")
})

test("like refuses what does not go with it", {
  expect_refusal(simulate_methods(like = stroke, m = 10), "Remove setting, m")
  expect_refusal(simulate_methods(like = stroke, var_v = 4), "Remove setting, m")
  expect_refusal(simulate_methods(rho = 0.5), "like is NULL")
  expect_refusal(simulate_methods(like = stroke$typo), "like is NULL")
  expect_refusal(simulate_methods(like = "stroke.csv"), "Give a data frame")
  expect_refusal(simulate_methods(like = stroke, rho = 2), "rho is 2")
  expect_refusal(simulate_methods(like = stroke, tau2 = -1), "tau2 is -1")
})

finish()
