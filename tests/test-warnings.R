# Embedded Renjin shows no warnings, so each must also reach the result.
source("helpers/check.R")

namespace <- asNamespace("bdmeta")

calls <- function(code, name) {
  is.call(code) && identical(code[[1]], name)
}

# The names that some code uses, but for those inside keeping_warnings() if that is a `shelter`.
names_in <- function(code, shelter = "") {
  if (is.function(code)) {
    return(names_in(as.call(c(as.name("{"), formals(code), list(body(code)))), shelter))
  }
  if (is.name(code)) {
    return(as.character(code))
  }
  if (!(is.call(code) || is.list(code)) || calls(code, shelter)) {
    return(character())
  }
  is_field <- calls(code, as.name("$"))
  unique(unlist(lapply(if (is_field) list(code[[2]]) else as.list(code), names_in, shelter)))
}

# The functions from which warn() can be reached outside keeping_warnings(). What Java has to warn
# of is known only when it runs, so test() watches ask_java().
unsheltered <- function(functions) {
  used <- lapply(functions, names_in, as.name("keeping_warnings"))
  used$ask_java <- NULL
  found <- "warn"
  repeat {
    more <- union(found, names(used)[vapply(used, function(names) any(names %in% found), NA)])
    if (length(more) == length(found)) {
      return(setdiff(found, "warn"))
    }
    found <- more
  }
}

leaves_early <- function(code, is_inside = FALSE) {
  if (!is.call(code)) {
    return(FALSE)
  }
  head <- if (is.name(code[[1]])) as.character(code[[1]]) else ""
  is_inside <- head == "keeping_warnings" || (is_inside && head != "function")
  (is_inside && head == "return") || any(vapply(as.list(code), leaves_early, NA, is_inside))
}

package_code <- function() {
  if (on_renjin) skip("GNU R reads the same source")
  Filter(function(x) is.function(x) || is.list(x), as.list(namespace))
}

test("only warn() calls warning()", {
  callers <- names(Filter(function(code) "warning" %in% names_in(code), package_code()))
  expect_same(callers, "warn")
})

test("no way in to the package can warn outside keeping_warnings()", {
  code <- package_code()
  # Exports, methods and what emulate() hands out: whatever no other function calls.
  called <- unlist(Map(function(part, name) setdiff(names_in(part), name), code, names(code)))
  methods <- getNamespaceInfo(namespace, "S3methods")[, 3]
  ways_in <- c(getNamespaceExports(namespace), methods, setdiff(names(code), called))
  expect_same(intersect(unsheltered(code), ways_in), character())
})

test("no function returns from inside keeping_warnings()", {
  functions <- Filter(is.function, package_code())
  expect_same(names(Filter(function(f) leaves_early(body(f)), functions)), character())
})

test("those checks see a bypass", {
  package_code()
  made_up <- list(
    inner = function() warn("x"), outer = function(x = lapply(1, inner)) x,
    sheltered = function() keeping_warnings(inner()), field = function(x) x$inner
  )
  expect_same(sort(unsheltered(made_up)), c("inner", "outer"))
  expect(leaves_early(quote(keeping_warnings(if (a) return(1)))))
  expect(!leaves_early(quote(keeping_warnings(lapply(x, function(a) return(1))))))
  expect_text(tryCatch(watching_warnings(bdmeta:::warn("x")), error = conditionMessage), "reach")
})

yi <- c(0.1, 0.9, 0.4, 1.6)
sei <- c(0.2, 0.3, 0.25, 0.4)

test("a fit has its warnings as notes, once each, even if they are suppressed", {
  fit <- suppressWarnings(bdmeta(yi, sei, subset = c(NA, TRUE, TRUE, TRUE), method = "DL"))
  expect_same(sum(grepl("subset is NA for rows 1", fit$notes)), 1L)
  expect_text(printed(fit), "subset is NA")
  age <- 1:4
  expect_text(suppressWarnings(bdmeta(yi, sei, age, method = "HT"))$notes, "third argument")
})

test("other results have them as an attribute, which outlasts a selection", {
  kept <- c(NA, TRUE, TRUE, TRUE)
  rows <- expect_warned(compare_methods(yi, sei, subset = kept, methods = "DL"), "subset is NA")
  expect_text(attr(rows[1, ], "warnings"), "subset is NA")
  expect(is.null(attr(compare_methods(yi, sei, methods = "DL"), "warnings")))
})

test("the warnings of the user's own code are kept too", {
  doubted <- function(values) {
    warning("Are these right?")
    values
  }
  fit <- expect_warned(bdmeta(doubted(yi), sei, method = "DL"), "Are these right?")
  expect_text(fit$notes, "Are these right?")
})

test("a file's warnings travel with its studies", {
  file <- tempfile(fileext = ".csv")
  writeLines(c("study,yi,sei", "A,1,1", "B,2,1", "B,2,1", "Total,3,1"), file)
  studies <- suppressWarnings(read_studies(file, quiet = TRUE))
  said <- attr(studies, "warnings")
  expect(length(said) > 0)
  expect_text(suppressWarnings(bdmeta(studies, method = "DL"))$notes, said)
  expect_text(suppressWarnings(compare_methods(yi, sei, data = studies, methods = "DL"))$note, said)
})

finish()
