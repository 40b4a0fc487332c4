# What differs between the engines, and what only a process of its own can show.
source("helpers/check.R")

# The output of a script in a new GNU R, where Java has not started.
in_new_process <- function(...) {
  if (on_renjin || .Platform$OS.type != "unix") skip("this needs GNU R's forks and signals")
  script <- tempfile(fileext = ".R")
  writeLines(c("library(bdmeta)", ...), script)
  libraries <- paste0("R_LIBS=", shQuote(paste(.libPaths(), collapse = ":")))
  system2(
    file.path(R.home("bin"), "Rscript"), shQuote(script),
    stdout = TRUE, stderr = TRUE, env = c(libraries, "R_TESTS="), timeout = 300
  )
}

in_forks <- paste(
  "work <- function(i) tryCatch(bdmeta(stroke)$k, error = conditionMessage);",
  "writeLines(paste(parallel::mclapply(1:2, work, mc.cores = 2)))"
)

test("forks work until Java starts, and are then refused", {
  said <- in_new_process(in_forks, "fit <- bdmeta(stroke)", in_forks, "cat(bdmeta(stroke)$k)")
  expect_same(said[c(1, 2, 5)], c("9", "9", "9"))
  expect_text(said[3], "forked", "by =", "threads =")
})

test("a fork is refused too if another package started Java", {
  if (!dir.exists("/proc/self/task")) skip("only Linux can tell")
  expect_text(in_new_process("invisible(rJava::.jinit())", in_forks)[1], "forked")
})

test("an interrupt ends a long call, and the session goes on", {
  said <- in_new_process(
    "fit <- bdmeta(stroke)",
    "system(sprintf('(sleep 2; kill -INT %d)', Sys.getpid()), wait = FALSE)",
    "tryCatch(simulate_methods(runs = 1e7), interrupt = function(e) writeLines('stopped'))",
    "cat(bdmeta(stroke)$k)"
  )
  expect_same(said[said != ""], c("stopped", "9"))
})

test("a Java that is too old is refused with its own message", {
  expect_refusal(bdmeta:::check_java_version("bdmeta needs Java 17 or later"), "needs Java 17")
})

test("long vectors are matched as match() would", {
  words <- c(NA, "NA", "", paste("gene", 1:70))
  numbers <- c(NA, 0, 0.1 + 0.2, 0.3, Inf, 1:70)
  cases <- list(
    list(c(rev(words), "other"), rep(words, 2)), list(c(rev(numbers), -0, 71), numbers),
    list(factor(rev(words)), words), list(factor(rev(words)), factor(words)), list(80:1, numbers),
    list(as.character(80:1), 1:70)
  )
  for (case in cases) {
    as_plain <- lapply(case, function(x) if (is.factor(x)) as.character(x) else x)
    expect_same(bdmeta:::positions(case[[1]], case[[2]]), match(as_plain[[1]], as_plain[[2]]))
  }
  expect_same(as.character(bdmeta:::distinct(factor(c("b", NA, "a", "b")))), c("b", NA, "a"))
})

test("text and missing values cross the bridge unchanged", {
  labels <- c("\u738b\u82b3", "NA", "", "operation", "\u738b\u82b3")
  fit <- bdmeta(1:5, rep(1, 5), slab = labels, method = "DL")
  expect_same(fit$slab[-3], labels[-3])
  expect(is.na(fit$sigma2) && !is.nan(fit$sigma2))
})

test("so do long vectors, which go apart", {
  count <- 120000
  rows <- compare_methods(
    rep(c(1, 2, 6), count / 3), rep(1L, count),
    by = rep(c("a", "b", "b"), count / 3), methods = "FE"
  )
  expect_near(rows[c("estimate", "k")], c(1, 4, 40000, 80000))
})

test("Renjin's forms of a path are understood", {
  path <- function(name) bdmeta:::absolute_path(name, "file")
  expect_same(path("/C:/My data/a.csv"), "C:/My data/a.csv")
  expect_same(path("file:///C:/My%20data/a.csv"), "C:/My data/a.csv")
  expect_same(path("C:\\data\\a.csv"), "C:\\data\\a.csv")
  expect_same(path("/Cases/50%.csv"), "/Cases/50%.csv")
})

test("a relative path starts from R's folder, whatever its name", {
  folder <- file.path(tempfile(), "my data #1")
  dir.create(folder, recursive = TRUE)
  before <- setwd(folder)
  tryCatch(write_results(stroke, "saved.csv"), finally = setwd(before))
  expect_same(read_studies(file.path(folder, "saved.csv"), quiet = TRUE)$m1i, stroke$m1i)
})

test("rJava's objects are inputs, as Renjin's are", {
  if (on_renjin) skip("EmbeddingTest passes Renjin its objects")
  studies <- rJava::.jcall(
    "org/bdmeta/data/Studies", "Lorg/bdmeta/data/Studies;", "of", c(1, 2, 6), c(1, 1, 1)
  )
  expect_near(bdmeta(studies, method = "FE")$estimate, 3)
  expect_refusal(bdmeta(rJava::.jnew("java/lang/Object")), "cannot be used")
})

finish()
