source("helpers/check.R")

read_back <- function(text) {
  file <- tempfile(fileext = ".csv")
  cat(text, file = file)
  utils::read.csv(file, colClasses = "character", check.names = FALSE)
}

test("a comparison is saved to the last digit, small numbers too", {
  rows <- compare_methods(c(1, 5, 9) * 1e-4, rep(1e-4, 3), methods = c("DL", "HT"))
  file <- tempfile(fileext = ".CSV")
  expect_same(write_results(rows, file), file)
  saved <- utils::read.csv(file, colClasses = "character")
  expect_same(names(saved), names(rows))
  # With equal errors, DL's tau2 is the effects' variance less the squared error.
  expect_near(as.double(saved$tau2[1]), 15e-8, 1e-20)
  expect_near(as.double(saved$ci.lb), rows$ci.lb, 2e-16 * abs(rows$ci.lb))
  expect_same(saved$k, c("3", "3"))
  expect_same(paste0(readLines(file), "\n", collapse = ""), write_results(rows))
})

test("a fit has the comparison's row", {
  expect_same(
    write_results(bdmeta(stroke, method = "HT"), format = "json"),
    write_results(compare_methods(stroke, methods = "HT"), format = "json")
  )
})

test("text stays text, and missing values stay missing", {
  frame <- data.frame(label = c("=1+1", "a,\"b\""), x = c(NA, Inf), stringsAsFactors = TRUE)
  expect_same(write_results(frame), "label,x\n'=1+1,NA\n\"a,\"\"b\"\"\",Inf\n")
  file <- write_results(frame, tempfile(fileext = ".json"))
  expect_text(readLines(file), "\"label\" : \"a,\\\"b\\\"\"", "\"x\" : null")
  expect_same(write_results(frame[0, ]), "label,x\n")
})

test("matrices, vectors and lists keep their names", {
  fit <- bdmeta(stroke, method = "DL")
  limits <- read_back(write_results(confint(fit)))
  expect_same(names(limits), c("name", "2.5 %", "97.5 %"))
  expect_same(limits$name, "(Intercept)")
  expect_same(read_back(write_results(weights(fit)))$name, stroke$study)
  expect_text(write_results(bdmeta_test(fit, print = FALSE)), "\npvalue.rskov,0.")
  nested <- list(a = 1.5, b = list(c = "x", 2:3), none = NULL, m = diag(2)[1, , drop = FALSE])
  expect_same(
    write_results(nested),
    "name,value,text\na,1.5,NA\nb/c,NA,x\nb/2/1,2.0,NA\nb/2/2,3.0,NA\nm/1/1,1.0,NA\nm/1/2,0.0,NA\n"
  )
})

test("what cannot be written is refused, and no file is harmed", {
  file <- tempfile(fileext = ".xlsx")
  writeLines("data", file)
  expect_refusal(write_results(stroke, file), "must end in .csv or .json")
  expect_same(readLines(file), "data")
  expect_refusal(write_results(stroke, tempfile(fileext = ".csv"), "json"), "must end in .json")
  expect_refusal(write_results(stroke, format = "xml"), "format must be")
  expect_refusal(write_results(stroke, file.path(tempfile(), "a.csv")), "folder does not exist")
  expect_refusal(write_results(sum), "holds no results")
  nested <- structure(list(a = list(1:2, 3)), row.names = 1:2, class = "data.frame")
  expect_refusal(write_results(nested), "column 'a'")
})

finish()
