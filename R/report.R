write_report <- function(x, file, ..., methods = NULL, runs = NULL, seed = NULL, threads = NULL,
                         level = NULL, likelihood = NULL, test = NULL,
                         B = NULL, # nolint: object_name_linter.
                         measure = NULL, by = NULL, subgroup = NULL, mods = NULL, outcomes = NULL,
                         columns = NULL, sheet = NULL, sep = NULL, dec = NULL, encoding = NULL) {
  refuse_extra(...)
  if (missing(file)) fail("file is missing. Name the page to write, such as \"report.html\".")
  env <- parent.frame()
  given <- as.list(matched_call(write_report, sys.call(), env))[-1]
  keeping_warnings({
    path <- absolute_path(file, "file")
    fields <- if (is.character(x)) {
      reading <- reading_fields(x, columns, measure, sheet, sep, dec, encoding, outcomes, subgroup)
      c(reading, list(name = basename(x), by.header = by, mods.headers = mods))
    } else {
      c(fields_of_studies(x, given, env, measure), list(name = name_of_data(given[["x"]])))
    }
    if (!is.null(likelihood)) likelihood <- choose_likelihood(likelihood)
    chosen <- Filter(Negate(is.null), list(
      methods = methods, runs = runs, seed = seed, threads = threads, level = level,
      likelihood = likelihood, test = test, B = B
    ))
    # Of two fields with one name, the first counts.
    fields <- c(chosen, fields, list(level = 0.95, likelihood = "published"))
    fields <- fields[!duplicated(names(fields))]
    ask_java("report", fields, list(out = path, typed = as_typed(given)))
    invisible(file)
  })
}

fields_of_studies <- function(x, given, env, measure) {
  refuse_given(given, c("outcomes", "columns", "sheet", "sep", "dec", "encoding"), "a file's name")
  if (!inherits(x, c("bdmeta", "bdmeta_comparison"))) {
    return(fields_of_frame(x, given, env, measure))
  }
  refuse_given(given, c("measure", "by", "subgroup", "mods"), "a file's name or a data frame")
  paper <- eval(formals(compare_methods)[["methods"]])
  if (inherits(x, "bdmeta")) {
    return(c(fit_fields(x), list(methods = c(x$method, paper))))
  }
  fields <- fields_of_comparison(x)
  # The first of the default methods is no choice of the user's.
  if (identical(fields$methods, paper)) fields$methods <- NULL
  fields
}

fields_of_frame <- function(x, given, env, measure) {
  if (!is.data.frame(x)) {
    fail("x is ", describe_type(x), ". Give a file's name, a data frame, a fit or a comparison.")
  }
  of_studies <- given[names(given) %in% c("by", "subgroup", "mods")]
  call <- as.call(c(quote(bdmeta), list(yi = x), of_studies))
  input <- gather_input(call, env, NULL, measure)
  is_review <- !is.null(input$facts[["total"]])
  if (is_review && !("subgroup" %in% names(given))) input$subgroup <- x[["Subgroup"]]
  c(study_fields(input), group_fields(input))
}

refuse_given <- function(given, names, use) {
  for (name in intersect(names, names(given))) fail(name, " is used only when x is ", use, ".")
}

name_of_data <- function(expression) {
  if (is.language(expression)) as_code(expression) else "Data in R"
}

# The page is handed to others, so it names none of the user's folders.
as_typed <- function(given) {
  options <- given[!(names(given) %in% c("x", "file"))]
  typed <- paste(names(options), "=", vapply(options, as_code, ""), collapse = ", ")
  if (length(options) > 0) typed else character()
}
