# An `input` is what a call says about the studies, checked and cut to the subset. Fits store it, so
# its shape is part of their format.
#   columns     numbers, named by their roles; yi is net of the offset
#   slab, by, subgroup, offset, facts, data     one entry for each row
#   measure     the one that was asked for; facts$measure is what the effects are said to be
#   moderators  columns of numbers or categories, whose terms Java settles for each analysis
#   design      in their place, a matrix of terms, with the model `frame` that it comes from
#   intercept, model     the latter gives new data their moderators
#   warnings    for the notes of every analysis of these studies
#   said        the warnings that their data frame came with: for several groups, said only once

finish_input <- function(input, look_up, data, methods) {
  input$columns <- as_numbers(input$columns)
  count <- length(input$columns[[1]])
  check_lengths(c(input$columns[1], Filter(Negate(is.null), input[c("slab", "by", "subgroup")])))
  input$slab <- as_text(input[["slab"]])
  input$intercept <- !isFALSE(input[["intercept"]])
  input <- add_moderators(input, data, look_up("contrasts"))
  offset <- look_up("offset")
  if (!is.null(offset) || !is.null(input[["formula_offset"]])) input <- take_offset(input, offset)
  if (is.data.frame(data) && nrow(data) == count) input$data <- data
  rows <- subset_rows(look_up("subset"), count)
  if (!is.null(rows)) input <- select_rows(input, rows)
  input$said <- c(input[["said"]], rows_left_to_subgroups(input))
  if (is.null(input[["frame"]])) input else with_formula_design(input, methods)
}

# Summaries would no longer give the effects, so these are written down first.
take_offset <- function(input, offset) {
  if (!is.null(input[["offset"]])) input$columns$yi <- input$columns$yi + input$offset
  if (is.null(offset)) offset <- input[["offset"]]
  parts <- Filter(Negate(is.null), list(offset = offset, offset = input[["formula_offset"]]))
  check_lengths(c(input$columns[1], parts))
  input$offset <- Reduce(`+`, as_numbers(parts))
  input$formula_offset <- NULL
  reply <- ask_java("effects", study_fields(input))
  eta <- input$columns[names(input$columns) == "eta"]
  input$columns <- c(reply[names(reply) %in% c("yi", "sei", "df")], eta)
  input$columns$yi <- reply$yi - input$offset
  input$facts$measure <- reply$fact.measure
  input
}

as_numbers <- function(columns) {
  for (j in seq_along(columns)) {
    values <- columns[[j]]
    if (!is.numeric(values)) check_numeric(values, names(columns)[j])
    columns[[j]] <- as.double(values)
  }
  if (length(unique(lengths(columns, use.names = FALSE))) > 1) check_lengths(columns)
  columns
}

check_lengths <- function(vectors) {
  sizes <- vapply(vectors, NROW, 0)
  odd <- which(sizes != sizes[1])[1]
  if (!is.na(odd)) {
    fail(
      names(sizes)[odd], " has length ", as_text(sizes[odd]), ", but ", names(sizes)[1],
      " has length ", as_text(sizes[1]), ". Give one value per study."
    )
  }
}

subset_rows <- function(subset, count) {
  if (is.null(subset)) {
    return(NULL)
  }
  if (is.logical(subset)) rows_that_hold(subset, count) else numbered_rows(subset, count)
}

rows_that_hold <- function(subset, count) {
  check_lengths(list(yi = seq_len(count), subset = subset))
  rows <- which(is.na(subset))
  if (length(rows) > 0) {
    shown <- toString(c(utils::head(rows, 10), if (length(rows) > 10) "and others"))
    warn(paste("subset is NA for rows", shown, "which are left out."))
  }
  which(subset)
}

numbered_rows <- function(subset, count) {
  is_valid <- is.numeric(subset) && isTRUE(all(subset == round(subset) & abs(subset) <= count))
  if (!is_valid || !(all(subset > 0) || all(subset < 0))) {
    fail("subset must be TRUE or FALSE for each study, or row numbers from 1 to ", count, ".")
  }
  if (anyDuplicated(subset[subset > 0]) > 0) {
    fail("subset repeats a row number. For a column of ones and zeros, write it as column == 1.")
  }
  seq_len(count)[subset]
}

select_rows <- function(input, rows) {
  # Unlabelled studies keep the numbers that the user knows them by.
  input$slab <- if (is.null(input[["slab"]])) sprintf("Study %d", rows) else input$slab[rows]
  for (name in intersect(c("columns", "facts", "moderators"), names(input))) {
    input[[name]] <- lapply(input[[name]], function(values) values[rows])
  }
  for (name in c("by", "subgroup", "offset")) input[[name]] <- input[[name]][rows]
  for (name in c("design", "frame", "data")) {
    if (!is.null(input[[name]])) input[[name]] <- input[[name]][rows, , drop = FALSE]
  }
  input
}

offset_at <- function(input, rows) {
  if (is.null(input[["offset"]])) 0 else input$offset[rows]
}

as_text <- function(values) {
  if (is.double(values) && !is.object(values)) {
    format_numbers(values, 15)
  } else if (!is.null(values)) {
    as.character(values)
  }
}

# The fields in which Java expects the studies.
study_fields <- function(input) {
  fields <- input$columns
  fields$study <- input[["slab"]]
  fields$measure <- input[["measure"]]
  fields$table.warnings <- input[["warnings"]]
  for (name in names(input[["facts"]])) fields[[paste0("fact.", name)]] <- input$facts[[name]]
  if (!is.null(input[["subgroup"]])) fields$subgroup <- as_text(input$subgroup)
  if (!input$intercept) fields$no_intercept <- 1
  moderators <- moderators_of(input)
  if (length(moderators) == 0) fields else c(fields, moderator_fields(moderators))
}

group_keys <- function(by) {
  keys <- distinct(by)
  unname(keys[!is.na(keys)])
}

# The fields in which Java expects named groups; NULL if there are none.
group_fields <- function(input) {
  if (!is.null(input[["by"]])) {
    keys <- group_keys(input$by)
    list(by = positions(input$by, keys), keys = as_text(keys))
  }
}

# What was wrong with the studies stays with them, so that whatever is computed from them says it.
with_own_warnings <- function(input) {
  warnings <- attr(input, "warnings")
  if (is.null(warnings) && is.null(input[["said"]])) {
    return(input)
  }
  attr(input, "warnings") <- NULL
  if (length(distinct(input[["by"]])) <= 1) {
    warnings <- c(input[["said"]], warnings)
    input$said <- NULL
  }
  input$warnings <- unique(c(input[["warnings"]], warnings))
  input
}

# The studies of a data frame, a fit or a comparison.
input_of <- function(x, measure = NULL) {
  if (!inherits(x, "bdmeta_comparison")) {
    input <- keeping_warnings(gather_input(call("bdmeta", yi = x), emptyenv(), NULL, measure))
    return(with_own_warnings(input))
  }
  analysis <- analysis_of(x)
  if (is.null(analysis)) {
    fail("These rows were changed, or come from several calls. Give the result of one call.")
  }
  analysis$input
}
