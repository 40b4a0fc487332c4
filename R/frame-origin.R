# What effect_sizes() and read_studies() know of a frame besides its columns: `facts` for each row,
# such as its measure, and `warnings` for every analysis. The attribute "origin" holds them with
# each row's precision and outcome, by which the rows are found again after any reshuffle.

with_origin <- function(frame, facts, warnings = NULL, has_subgroups = FALSE) {
  measures <- distinct(facts[["measure"]])
  attr(frame, "measure") <- if (length(measures) == 1 && !is.na(measures)) measures
  attr(frame, "origin") <- list(
    precision = precision_of(frame), outcome = frame[["revman_outcome"]], facts = facts,
    warnings = warnings, has_subgroups = has_subgroups
  )
  as_studies(frame)
}

# Other classes, such as tibbles, keep attributes by themselves.
as_studies <- function(frame) {
  if (identical(class(frame), "data.frame")) class(frame) <- c("bdmeta_studies", "data.frame")
  frame
}

precision_of <- function(frame) {
  if (is.null(frame[["sei"]])) frame[["vi"]] else frame[["sei"]]
}

# The parts of an input that come from there, and from the columns revman_*.
origin_of <- function(frame) {
  origin <- attr(frame, "origin")
  facts <- if (is.null(origin)) list() else facts_of_rows(frame, origin)
  if (is.null(origin) && is.character(attr(frame, "measure"))) {
    facts$measure <- rep(attr(frame, "measure")[1], nrow(frame))
  }
  headers <- names(frame)
  for (header in headers[startsWith(headers, "revman_") & headers != "revman_outcome"]) {
    facts[[substring(header, 8)]] <- as.character(frame[[header]])
  }
  subgroup <- if (isTRUE(origin$has_subgroups)) frame[["subgroup"]]
  list(
    facts = c(facts), warnings = origin$warnings, said = attr(frame, "warnings"),
    subgroup = subgroup, added = attr(facts, "added")
  )
}

outcome_facts <- c("measure", "model", "total", "note")

facts_of_rows <- function(frame, origin) {
  precision <- precision_of(frame)
  outcome <- frame[["revman_outcome"]]
  if (identical(precision, origin$precision) && identical(outcome, origin$outcome)) {
    return(origin$facts)
  }
  if (!is.numeric(precision)) precision <- rep(-1, nrow(frame))
  has_outcomes <- !is.null(outcome) && !is.null(origin$outcome)
  first_of <- function(outcome) if (has_outcomes) positions(outcome, origin$outcome) else 1
  key <- function(values, first) {
    positions(values, origin$precision) + length(origin$precision) * as.double(first)
  }
  first <- rep_len(first_of(as.character(outcome)), nrow(frame))
  rows <- positions(key(precision, first), key(origin$precision, first_of(origin$outcome)))
  is_new <- is.na(rows)
  # A row that was changed or added has what its outcome has, but not another row's own facts.
  if (has_outcomes || !is.null(attr(frame, "measure"))) rows[is_new] <- first[is_new]
  facts <- lapply(origin$facts, function(fact) fact[rows])
  for (name in setdiff(names(facts), outcome_facts)) facts[[name]][is_new] <- NA
  structure(facts, added = which(is_new & !is.na(precision)))
}

# Renjin's rbind() and dplyr's keep only the first frame's attributes. Summaries would show Java
# what the other rows measure.
warn_of_added_rows <- function(frame, rows) {
  measure <- attr(frame, "measure")
  is_part <- length(rows) > 0 && length(rows) < nrow(frame)
  if (is_part && !is.null(measure) && length(summary_columns(frame)) == 0) {
    warn(paste0(
      "Rows were added or changed after the effects were computed as ", measure, ", from row ",
      rows[1], " on. They are pooled as ", measure, ", which is wrong if they are not."
    ))
  }
}

# Picking one subgroup's rows by hand does not make it a subgroup.
rows_left_to_subgroups <- function(input) {
  rows <- which(input$facts[["counts_in"]] == "SUBGROUP_ONLY")
  if (length(rows) > 0 && is.null(input[["subgroup"]])) {
    paste0(
      "Rows that RevMan counts only in their subgroup are left out, such as ", input$slab[rows[1]],
      ". To use them, give subgroup = to compare_methods()."
    )
  }
}

keep_origin <- function(result, frame) {
  if (is.data.frame(result)) {
    for (name in c("measure", "origin", "warnings")) attr(result, name) <- attr(frame, name)
    result <- as_studies(result)
  }
  result
}

`[.bdmeta_studies` <- function(x, ...) {
  keep_origin(NextMethod(), x)
}

merge.bdmeta_studies <- function(x, y, ...) {
  keep_origin(NextMethod(), x)
}

transform.bdmeta_studies <- function(`_data`, ...) { # nolint: object_name_linter.
  # NextMethod() would look the variables up from here, and not from the caller.
  env <- parent.frame()
  result <- eval(as.call(c(list(transform.data.frame, `_data`), unevaluated(...))), env)
  is_converted <- !identical(result[["yi"]], `_data`[["yi"]]) &&
    !identical(precision_of(result), precision_of(`_data`))
  if (is_converted) result else keep_origin(result, `_data`)
}

# Renjin binds no frame whose class has such methods, so NAMESPACE cannot name them.
register_binders <- function() {
  registerS3method("rbind", "bdmeta_studies", bind_study_rows, envir = baseenv())
  registerS3method("cbind", "bdmeta_studies", bind_study_columns, envir = baseenv())
}

bind_study_columns <- function(...) {
  first <- Find(function(part) inherits(part, "bdmeta_studies"), list(...))
  keep_origin(cbind.data.frame(...), first)
}

bind_study_rows <- function(...) {
  result <- rbind.data.frame(...)
  frames <- Filter(is.data.frame, list(...))
  sizes <- vapply(frames, nrow, 0L)
  if (sum(sizes) != nrow(result)) {
    return(result)
  }
  origins <- lapply(frames, origin_of)
  names <- unique(unlist(lapply(origins, function(origin) names(origin$facts))))
  facts <- lapply(with_names(names, names), function(name) {
    fact <- function(origin, size) rep_len(c(origin$facts[[name]], NA), size)
    unlist(Map(fact, origins, sizes), use.names = FALSE)
  })
  all_of <- function(name) unique(unlist(lapply(origins, `[[`, name)))
  attr(result, "warnings") <- all_of("said")
  with_origin(result, facts, all_of("warnings"), !is.null(origins[[1]]$subgroup))
}
