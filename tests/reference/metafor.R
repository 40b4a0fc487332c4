# Writes metafor.csv, which the Java tests read. Run it in this folder, on GNU R with metafor.
library(metafor)

tight <- list(threshold = 1e-12, maxiter = 1000, tol = 1e-12, tau2.max = 1e5)
methods <- list(
  FE = c("FE", "z"), DL = c("DL", "t"), HT = c("ML", "z"),
  REML = c("REML", "z"), HK = c("REML", "knha"), APX = c("REML", "t"),
  ML = c("ML", "z"), PM = c("PM", "z"), EB = c("EB", "z"), HE = c("HE", "z"), HS = c("HS", "z"),
  "PM knha" = c("PM", "knha"), "DL z" = c("DL", "z"), "ML t" = c("ML", "t")
)

read_case <- function(name) {
  d <- read.csv(file.path("cases", paste0(name, ".csv")))
  if (!is.null(d$m1i)) {
    escalc("MD", m1i = d$m1i, sd1i = d$sd1i, n1i = d$n1i, m2i = d$m2i, sd2i = d$sd2i, n2i = d$n2i)
  } else if (!is.null(d$ri)) {
    escalc("ZCOR", ri = d$ri, ni = d$ni)
  } else {
    cbind(d, vi = d$sei^2)
  }
}

# Of the last coefficient; the prediction is at a moderator value of 10.
results <- function(case, method) {
  d <- read_case(case)
  x <- c(d$ablat, d$weeks)
  arguments <- list(d$yi, d$vi, method = methods[[method]][1], test = methods[[method]][2])
  fit <- do.call(rma, c(arguments, list(control = tight), if (!is.null(x)) list(mods = x)))
  mean <- if (is.null(x)) predict(fit) else predict(fit, newmods = 10)
  tau2 <- if (method == "FE") {
    rep(NA, 3)
  } else {
    confint(fit, type = if (method == "HT") "PL" else "QP", control = tight)$random[1, ]
  }
  last <- fit$p
  data.frame(
    case, method, estimate = fit$beta[last], se = fit$se[last], ci.lb = fit$ci.lb[last],
    ci.ub = fit$ci.ub[last], pval = fit$pval[last], tau2 = fit$tau2, tau2.lb = tau2[[2]],
    tau2.ub = tau2[[3]], Q = fit$QE, Q.pval = fit$QEp, I2 = fit$I2, logLik = logLik(fit)[1],
    AIC = AIC(fit), BIC = BIC(fit),
    covariance = vcov(fit)[1, last], weight1 = weights(fit)[[1]] / 100,
    fitted1 = fitted(fit)[[1]], pred = mean$pred, pred.se = mean$se
  )
}

cases <- c(
  "normand1999", "molloy2014", "bcg", "bcg_latitude", "raudenbush1985_weeks", "simulated30"
)
grid <- expand.grid(method = names(methods), case = cases, stringsAsFactors = FALSE)
table <- do.call(rbind, Map(results, grid$case, grid$method))
table[-(1:2)] <- signif(table[-(1:2)], 10)
write.csv(table, "metafor.csv", row.names = FALSE, quote = FALSE, na = "")
