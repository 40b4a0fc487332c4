source("helpers/check.R")

write_file <- function(..., extension = ".csv") {
  file <- tempfile(fileext = extension)
  writeBin(charToRaw(enc2utf8(paste0(paste(c(...), collapse = "\n"), "\n"))), file)
  file
}

test("read_studies() reads a sheet saved in Germany", {
  file <- write_file(
    "Study;Treated N;Treated Mean;Treated SD;Control N;Control Mean;Control SD;Year;Place",
    "A;10;5,5;2,5;12;4,25;2;1999;north", "B;20;NR;3;22;5;3,5;2001;south",
    "C;30;7;4;32;3,5;4;2005;"
  )
  d <- read_studies(file, quiet = TRUE)
  expect_same(d$yi, c(1.25, NA, 3.5))
  expect_same(d$Year, c(1999, 2001, 2005))
  expect_same(d$Place, c("north", "south", NA))
  expect_text(compare_methods(d)$note[1], "Dropped", "B")
  expect_text(tryCatch(read_studies(file), message = conditionMessage), "Control SD")
  expect_same(bdmeta(read_studies(file, measure = "SMD", quiet = TRUE)[-2, ])$measure, "SMD")
})

test("columns = names what the reader cannot guess", {
  file <- write_file("gain,doubt,yi", "1.5,0.5,9", "2.5,0.7,9")
  d <- read_studies(file, columns = c(yi = "gain", sei = "doubt"), quiet = TRUE)
  expect_same(d$yi, c(1.5, 2.5))
  expect_same(names(d), c("yi", "sei", "yi.1"))
  expect_refusal(read_studies(write_file("gain,doubt", "1,2")), "gain", "columns =")
  expect_refusal(read_studies(file, columns = "gain"), "columns must name")
})

test("a bad file or cell is named", {
  expect_refusal(read_studies("no-such-file.csv"), "no-such-file.csv")
  expect_refusal(read_studies(write_file("study,yi,sei", "A,1,1", "B,x,1")), "ine 3", "B", "yi")
  expect_refusal(read_studies(write_file("study,yi,sei", "A,1,1", "B,2,0")), "ine 3", "B", "sei")
})

test("a relative name is taken from R's working folder", {
  file <- write_file("yi,sei", "1,2")
  old <- setwd(dirname(file))
  read <- tryCatch(read_studies(basename(file), quiet = TRUE), finally = setwd(old))
  expect_same(read$sei, 2)
})

test("labels stay text", {
  labels <- c("=1+1", "<b>&", "O'Neil, \"Jr\"", "\u738b\u82b3", "stop('x')")
  rows <- paste0("\"", gsub("\"", "\"\"", labels), "\",", 1:5, ",1")
  fit <- bdmeta(read_studies(write_file("study,yi,sei", rows), quiet = TRUE), method = "DL")
  expect_same(fit$slab, labels)
  expect_same(leave_one_out(fit)$study, labels)
})

test("the outcomes of a RevMan file are not pooled", {
  header <- paste0(
    "Analysis group,Analysis number,Analysis name,Subgroup,Applicability,Study,",
    "Experimental mean,Experimental SD,Experimental N,Control mean,Control SD,Control N"
  )
  rows <- paste0(
    "1,", rep(c("1,Pain", "2,Sleep"), each = 3), ",,SUBGROUP_AND_OVERALL,", c("A", "B", "C"), ",",
    rep(c(5, 9), each = 3), ",2,20,4,2,", 20:22
  )
  d <- read_studies(write_file(header, rows), quiet = TRUE)
  expect_near(compare_methods(d, methods = "DL")$estimate, c(1, 5))
  expect_near(compare_methods(subset(d, study != "A"), methods = "DL")$estimate, c(1, 5))
  expect_refusal(bdmeta(d), "several outcomes")
  expect_near(coef(bdmeta(d, subset = 4:6)), 5)
})

finish()
