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
  if (is.null(input[["slab"]])) input$slab <- known_labels(effects, data, count)
  # A file of several outcomes must not be pooled into one by default.
  input$by <- data[["revman_outcome"]]
  if (is.data.frame(data) && nrow(data) == count) input <- c(input, origin_of(data))
  carried <- summary_columns(input[["facts"]])
  input$facts[names(carried)] <- NULL
  if (is_whole) input$columns <- c(input$columns, carried[!names(carried) %in% names(data)])
  is_column <- is_whole || identical(effects, data[["yi"]])
  if (!is_column) input$facts$measure <- NULL
  from_escalc <- attr(effects, "measure")
  if (!is.null(from_escalc)) input$facts$measure <- rep(from_escalc[1], count)
  if (length(attr(effects, "ni")) == count) input$facts$sizes <- as.double(attr(effects, "ni"))
  may_use <- !is.null(from_escalc) || (is_column && !is.null(input$columns[["df"]]))
  if (!is_whole && may_use && all(toupper(measure) %in% input$facts$measure)) {
    input$columns <- c(input$columns, summaries_beside(data, count))
  }
  input
}

# They give df and counts for effects that the call names. With a measure other than the effects'
# own they are left out, since Java would compute it in place of what was named.
summaries_beside <- function(data, count) {
  columns <- if (is.list(data)) summary_columns(data)
  Filter(function(values) is.numeric(values) && length(values) == count, columns)
}

known_labels <- function(effects, data, count) {
  # Tibbles reorder a column but not its attributes.
  from_escalc <- attr(effects, "slab")
  study <- data[["study"]]
  if (inherits(data, "tbl") || (length(study) > 0 && all(is_among(from_escalc, study)))) {
    from_escalc <- NULL
  }
  row_names <- if (is.data.frame(data)) attr(data, "row.names")
  candidates <- list(from_escalc, study, if_telling(row_names), if_telling(names(effects)))
  Find(function(labels) is.atomic(labels) && length(labels) == count, candidates)
}

# Not the numbers of rows, nor one name for all.
if_telling <- function(labels) {
  if (is.character(labels) && !all(grepl("^[0-9.]+$", labels)) && !all(labels == labels[1])) labels
}
