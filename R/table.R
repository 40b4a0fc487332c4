# Data frames that Java prints. `analysis` holds what their heading and their plot need.

as_table <- function(columns, class = NULL, analysis = NULL) {
  table <- as_frame(columns)
  if (!is.null(analysis)) {
    analysis$figures <- columns[names(columns) %in% c("estimate", "ci.lb", "ci.ub")]
    attr(table, "analysis") <- analysis
  }
  class(table) <- c(class, "bdmeta_table", "data.frame")
  table
}

# Unlike data.frame(), leaves names and text as they are, and is quick.
as_frame <- function(columns) {
  attr(columns, "row.names") <- .set_row_names(length(columns[[1]])) # nolint: object_name_linter.
  class(columns) <- "data.frame"
  columns
}

`[.bdmeta_table` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) {
    attr(part, "analysis") <- attr(x, "analysis")
    attr(part, "warnings") <- attr(x, "warnings")
  }
  part
}

# NULL once rows of another analysis are bound on, or the figures are changed. An rbind() method
# cannot see to this, since Renjin would then bind no such table at all.
analysis_of <- function(table) {
  analysis <- attr(table, "analysis")
  is_own <- function(name) all(is_among(table[[name]], analysis$figures[[name]]))
  if (all(vapply(names(analysis$figures), is_own, NA))) analysis
}

table_fields <- function(table) {
  columns <- lapply(unclass(table), function(values) {
    if (is.numeric(values)) values else as.character(values)
  })
  is_count <- vapply(columns, is.integer, NA)
  names(columns) <- paste0("column", seq_along(columns))
  c(list(headers = names(table), counts = as.double(is_count)), columns)
}
