read_studies <- function(file, columns = NULL, measure = NULL, sheet = NULL, sep = NULL,
                         dec = NULL, encoding = NULL, quiet = FALSE, outcomes = NULL,
                         subgroup = NULL) {
  keeping_warnings({
    fields <- reading_fields(file, columns, measure, sheet, sep, dec, encoding, outcomes, subgroup)
    reply <- ask_java("read", fields)
    if (!check_flag(quiet, "quiet")) {
      for (text in reply$messages) message(text)
    }
    studies_read(reply, !is.null(outcomes) || !is.null(subgroup), !is.null(subgroup))
  })
}

reading_fields <- function(file, columns, measure, sheet, sep, dec, encoding, outcomes, subgroup) {
  roles <- as.character(names(columns))
  if (length(roles) != length(columns) || any(roles == "") || anyDuplicated(roles) > 0) {
    fail("columns must name each role once, as in columns = c(yi = \"gain\", sei = \"error\").")
  }
  if (is.numeric(outcomes)) {
    fail("Give outcomes in quotes, as in \"1.10\": as a number, that would be outcome 1.1.")
  }
  list(
    file = if (identical(file, "-")) file else absolute_path(file, "file"),
    roles = roles, columns = as.character(columns), measure = measure, sheet = as_text(sheet),
    sep = sep, dec = dec, encoding = encoding, subgroup = subgroup,
    outcomes = if (is.character(outcomes)) unlist(strsplit(outcomes, " *, *")) else outcomes
  )
}

studies_read <- function(reply, shows_facts, has_subgroups) {
  columns <- reply[startsWith(names(reply), "column")]
  is_known <- seq_along(columns) <= reply$known
  # A column that has no role must not pass for one because of its header.
  taken <- union(reply$headers[is_known], reply$reserved)
  others <- make.unique(c(taken, reply$headers[!is_known]))[-seq_along(taken)]
  names(columns) <- c(reply$headers[is_known], others)
  facts <- facts_in(reply)
  # As columns, a review's facts also outlast write.csv() and whatever else drops attributes.
  if (shows_facts && !is.null(facts[["total"]])) columns[paste0("revman_", names(facts))] <- facts
  with_origin(as_frame(columns), facts, reply$table.warnings, has_subgroups)
}
