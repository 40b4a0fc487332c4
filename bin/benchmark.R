# The measurements of bin/benchmark. The argument is the class path of the Java benchmarks.
library(bdmeta)
classpath <- commandArgs(trailingOnly = TRUE)
groups <- 40000

seconds <- function(work, repeats) {
  work()
  stats::median(replicate(repeats, system.time(work())[["elapsed"]]))
}

# As in the JMH benchmark, data sets of 30 studies come in turn from all six settings.
data_sets <- lapply(0:239, function(i) simulate_studies(1 + i %% 6, 30, seed = i))
maximum_likelihood <- function(d) metafor::rma(d$yi, sei = d$sei, method = "ML")
# Where metafor fails to converge it is slow, which would flatter us.
data_sets <- Filter(function(d) inherits(try(maximum_likelihood(d), TRUE), "rma"), data_sets)

per_data_set <- function(fit) {
  seconds(function() lapply(data_sets, fit), 5) / length(data_sets)
}

java <- function(...) {
  status <- system2("java", c("-cp", shQuote(classpath), ...))
  stopifnot(status == 0)
}

jmh <- function() {
  file <- tempfile()
  java("org.openjdk.jmh.Main", "FitBenchmark", "-rf", "csv", "-rff", file, "-v", "SILENT")
  scores <- utils::read.csv(file)
  stats::setNames(scores$Score / 1e6, sub(".*\\.", "", scores$Benchmark))
}

by_group <- function(threads) {
  d <- do.call(rbind, lapply(1:6, function(setting) {
    simulate_studies(setting, 30 * ceiling(groups / 6), seed = setting)[c("yi", "sei", "df")]
  }))[seq_len(30 * groups), ]
  gene <- rep(paste("gene", seq_len(groups)), each = 30)
  seconds(function() compare_methods(d$yi, d$sei, d$df, by = gene, threads = threads), 3) / groups
}

units <- per_data_set(maximum_likelihood)
in_java <- jmh()
times <- c(
  "Five methods in Java, one thread" = in_java[["fiveMethods"]],
  "Five methods through by = in GNU R, one thread" = by_group(1),
  "Five methods through by = in GNU R, all cores" = by_group(NULL),
  "One compare_methods() call in GNU R" = per_data_set(function(d) {
    compare_methods(d$yi, d$sei, d$df)
  }),
  "BDH in Java, one thread" = in_java[["bdh"]]
)
process <- seconds(function() stopifnot(system2("bin/bdmeta", "simulate", stdout = FALSE) == 0), 5)
# The faster of two measurements, so that a busy moment does not flatter the ratios.
unit <- min(units, per_data_set(maximum_likelihood))

cat(sprintf("The unit, one metafor ML fit of 30 studies: %.0f us\n", 1e6 * unit))
writeLines(sprintf("%-48s %7.1f us %6.1f times faster", names(times), 1e6 * times, unit / times))
cat(sprintf("%-48s %7.2f s  %6.0f units\n", "bin/bdmeta simulate", process, process / unit))
java("-Xmx1g", "org.bdmeta.benchmark.Scaling")
