# What a data frame, and the attributes of escalc()'s effects, say about the studies. Java decides
# what follows from it.

# The columns of a data frame that is given whole.
role_columns <- function(frame) {
  columns <- unclass(frame)[names(frame) %in% roles()$numeric]
  # escalc() can be told to use other names, and then its latest effects count.
  newest <- c(attr(frame, "yi.names")[1], attr(frame, "vi.names")[1])
  if (length(newest) == 2 && newest[1] != "yi" && all(newest %in% names(frame))) {
    columns[c("yi", "vi")] <- unclass(frame)[newest]
    columns$sei <- NULL
  }
  if (length(columns) == 0) {
    fail(
      "The data frame has none of the known columns (", toString(roles()$numeric),
      "). Name its columns in the call, as in bdmeta(gain, se, df, data = d)."
    )
  }
  without_idle_text(columns)
}

# Text under a role's name, such as "0.2 to 0.5" under ci, is an error only if the role is needed.
without_idle_text <- function(columns) {
  is_kept <- vapply(columns, is_numbers, NA) | names(columns) %in% argument_roles
  if (all(is_kept) || "yi" %in% names(columns)) {
    return(columns[is_kept])
  }
  tryCatch(
    {
      ask_java("effects", as_numbers(columns[is_kept]))
      columns[is_kept]
    },
    bdmeta_error = function(e) columns
  )
}

# Adds to `input` what the call leaves unsaid.
add_what_data_say <- function(input, data, is_whole, measure) {
  effects <- input$columns[["yi"]]
  count <- length(input$columns[[1]])
  order <- attribute_order(effects, data)
  if (is.null(input[["slab"]])) {
    # Tibbles and dplyr reorder a column but not its attributes.
    is_stale <- order == "CHANGED" || (order == "UNKNOWN" && inherits(data, "tbl"))
    input$slab <- known_labels(effects, data, count, is_stale)
  }
  # A file of several outcomes must not be pooled into one by default.
  input$by <- data[["revman_outcome"]]
  if (is.data.frame(data) && nrow(data) == count) input <- c(input, origin_of(data))
  warn_of_added_rows(data, input[["added"]])
  input$added <- NULL
  carried <- summary_columns(input[["facts"]])
  input$facts[names(carried)] <- NULL
  is_column <- is_whole || identical(effects, data[["yi"]])
  input <- add_stated_measure(input, effects, is_column)
  if (is_whole) {
    input$columns <- c(input$columns, carried[!names(carried) %in% names(data)])
  } else if (may_use_summaries(input, effects, is_column, order, measure)) {
    input$columns <- c(input$columns, numeric_columns(summary_columns(data), count))
  }
  if (order == "SAME" && length(summary_columns(input$columns)) == 0) {
    input$columns$ni <- attr(effects, "ni")
  }
  input
}

# Whether the attributes of escalc()'s effects are in the "SAME" order as the data's rows, in a
# "CHANGED" one, or that is "UNKNOWN".
attribute_order <- function(effects, data) {
  sizes <- attr(effects, "ni")
  if (!is.numeric(sizes) || !is.data.frame(data) || length(sizes) != nrow(data)) {
    return("UNKNOWN")
  }
  columns <- numeric_columns(data, length(sizes))
  ask_java("size_sums", list(sizes = sizes, columns = as.double(unlist(unname(columns)))))$order
}

numeric_columns <- function(columns, count) {
  Filter(function(values) is.numeric(values) && length(values) == count, as.list(columns))
}

add_stated_measure <- function(input, effects, is_column) {
  if (!is_column) input$facts$measure <- NULL
  from_escalc <- attr(effects, "measure")
  if (!is.null(from_escalc)) input$facts$measure <- rep(from_escalc[1], length(effects))
  sizes <- attr(effects, "ni")
  if (is.numeric(sizes) && length(sizes) == length(effects)) input$facts$sizes <- as.double(sizes)
  input
}

# For effects that the call names, the data's summaries give df and counts and show the measure, if
# they are of the same rows. With another measure, Java would compute it in place of those effects.
may_use_summaries <- function(input, effects, is_column, order, measure) {
  is_described <- !is.null(attr(effects, "measure")) || !is.null(input$columns[["df"]])
  is_described && (is_column || order == "SAME") && all(toupper(measure) %in% input$facts$measure)
}

known_labels <- function(effects, data, count, is_stale = FALSE) {
  from_escalc <- if (!is_stale) attr(effects, "slab")
  study <- data[["study"]]
  if (length(study) > 0 && all(is_among(from_escalc, study))) from_escalc <- NULL
  row_names <- if (is.data.frame(data)) attr(data, "row.names")
  candidates <- list(from_escalc, study, if_telling(row_names), if_telling(names(effects)))
  Find(function(labels) is.atomic(labels) && length(labels) == count, candidates)
}

# Not the numbers of rows, nor one name for all.
if_telling <- function(labels) {
  if (is.character(labels) && !all(grepl("^[0-9.]+$", labels)) && !all(labels == labels[1])) labels
}
