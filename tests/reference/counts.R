# Writes counts.csv and the two files of tables in cases/. Run it in this folder, with metafor.
library(metafor)

roles <- c("study", "ai", "n1i", "ci", "n2i")
cases <- list(
  bcg_counts = with(dat.bcg, data.frame(trial, tpos, tpos + tneg, cpos, cpos + cneg)),
  nielweise2007 = dat.nielweise2007[roles]
)

results <- function(case, method, measure) {
  d <- stats::setNames(cases[[case]], roles)
  write.csv(d, file.path("cases", paste0(case, ".csv")), row.names = FALSE, quote = FALSE)
  fit <- suppressWarnings(if (method == "MH") {
    do.call(rma.mh, c(d[-1], measure = measure))
  } else {
    do.call(rma.peto, d[-1])
  })
  figures <- c(estimate = fit$beta[[1]], unlist(fit[c("se", "ci.lb", "pval", "QE", "I2")]))
  if (measure == "RD") {
    # For Q, rma.mh adds 1/2 to a table with a zero in the difference too, and drops one of zeros.
    variances <- do.call(escalc, c(d[-1], measure = "RD"))$vi
    q <- sum((d$ai / d$n1i - d$ci / d$n2i - fit$beta[[1]])^2 / variances)
    figures[c("QE", "I2")] <- c(q, 100 * (1 - (nrow(d) - 1) / q))
  }
  data.frame(case, method, measure, t(signif(figures, 10)))
}

table <- do.call(rbind, Map(
  results, rep(names(cases), each = 4), c("MH", "MH", "MH", "PETO"), c("RR", "OR", "RD", "RR")
))
write.csv(table, "counts.csv", row.names = FALSE, quote = FALSE)
