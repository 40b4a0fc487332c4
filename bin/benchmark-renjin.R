# bin/benchmark's measurements on Renjin. Run: bin/bdmeta run bin/benchmark-renjin.R

seconds <- function(work) {
  start <- proc.time()[["elapsed"]]
  work()
  proc.time()[["elapsed"]] - start
}

best_of_three <- function(work) {
  min(seconds(work), seconds(work), seconds(work))
}

show <- function(what, figure, unit) {
  cat(sprintf("%-52s %8.2f %s\n", paste("Renjin:", what), figure, unit))
}

# Renjin's clock starts with Java.
show("start", proc.time()[["elapsed"]], "s")
show("library(bdmeta)", seconds(function() library(bdmeta)), "s")
show("the first compare_methods() call", seconds(function() compare_methods(stroke)), "s")

studies <- function(count) {
  as.list(simulate_studies(1, count, seed = 1))[c("yi", "sei", "df")]
}

d <- studies(30)
calls <- function() for (call in 1:1000) compare_methods(d$yi, d$sei, d$df)
show("a warm call, 30 studies", best_of_three(calls), "ms")

show_growth <- function(what, size, work_of) {
  small <- work_of(size)
  large <- work_of(10 * size)
  large()
  times <- c(best_of_three(small), best_of_three(large))
  show(sprintf("%d %s", as.integer(10 * size), what), times[2], "s")
  show(sprintf("the same, against %d", as.integer(size)), times[2] / times[1], "times")
}

show_growth("groups of 30", 4000, function(groups) {
  d <- lapply(studies(3000), rep_len, 30 * groups)
  gene <- rep(paste("gene", seq_len(groups)), each = 30)
  function() compare_methods(d$yi, d$sei, d$df, by = gene, threads = 1)
})

show_growth("labelled studies in one fit", 5000, function(count) {
  d <- studies(count)
  labels <- paste("trial", seq_len(count))
  function() bdmeta(d$yi, d$sei, d$df, slab = labels)
})
