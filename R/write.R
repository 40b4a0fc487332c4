write_results <- function(x, file = NULL, format = NULL) {
  fields <- table_fields(result_frame(x))
  reply <- ask_java("write_table", fields, list(
    file = if (!is.null(file)) absolute_path(file, "file"),
    format = if (!is.null(format)) choose_one(format, c("csv", "json"), "format")
  ))
  if (is.null(file)) reply$text else invisible(file)
}

result_frame <- function(x) {
  columns <- if (inherits(x, c("bdmeta", "bdmeta_outlier_test"))) {
    unclass(as.data.frame(x))
  } else if (is.data.frame(x)) {
    labels <- attr(x, "row.names")
    # Row numbers become text when rows are repeated or bound together.
    is_named <- is.character(labels) && !all(grepl("^[0-9.]+$", labels))
    c(if (is_named) list(name = labels), with_groups_as_text(x))
  } else if (is.matrix(x) && is.atomic(x)) {
    matrix_columns(x)
  } else if (is_plain_vector(x)) {
    c(if (!is.null(names(x))) list(name = names(x)), list(value = unname(x)))
  } else if (is.list(x)) {
    parts_of(x, NULL)
  }
  if (length(columns) == 0) {
    fail("x holds no results. Give a fit, a comparison, or another result of bdmeta.")
  }
  odd <- names(columns)[!vapply(columns, is_plain_vector, NA)]
  if (length(odd) > 0) {
    fail("The column '", odd[1], "' of x is not a plain vector. Split or remove it.")
  }
  # Of two equal names, a reader of JSON would keep one.
  as_frame(with_names(columns[seq_along(columns)], make.unique(names(columns))))
}

# As the command line has them: the year 2020 is not 2020.0.
with_groups_as_text <- function(table) {
  columns <- unclass(table)
  is_group <- inherits(table, "bdmeta_table") & names(table) %in% c("group", "subgroup")
  columns[is_group] <- lapply(columns[is_group], as_text)
  columns
}

is_plain_vector <- function(values) {
  !is.null(values) && is.atomic(values) && length(dim(values)) < 2
}

matrix_columns <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  names(columns) <- if (is.null(colnames(x))) sprintf("V%d", seq_along(columns)) else colnames(x)
  c(if (!is.null(rownames(x))) list(name = rownames(x)), columns)
}

# A list, such as a test's result, has one row for each number or string in it. The row's name is
# the path to it.
parts_of <- function(x, path) {
  if (is.environment(x) || is.function(x) || length(x) == 0) {
    return(NULL)
  }
  if (is.language(x)) x <- paste(deparse(x), collapse = " ")
  paths <- paths_into(x, path)
  if (is.list(x)) {
    parts <- Map(parts_of, unclass(x), paths)
    joined <- function(column) unlist(lapply(parts, function(part) part[[column]]), FALSE, FALSE)
    return(Filter(length, lapply(c(name = "name", value = "value", text = "text"), joined)))
  }
  list(
    name = paths,
    value = if (is.numeric(x)) as.double(x) else rep(NA_real_, length(x)),
    text = if (is.numeric(x)) rep(NA_character_, length(x)) else as.character(x)
  )
}

paths_into <- function(x, path) {
  named_or_numbered <- function(labels, count) {
    numbers <- as.character(seq_len(count))
    if (is.null(labels)) numbers else ifelse(is.na(labels) | labels == "", numbers, labels)
  }
  if (length(x) == 1 && is.null(names(x)) && !is.null(path)) {
    return(path)
  }
  steps <- if (is.matrix(x)) {
    rows <- named_or_numbered(rownames(x), nrow(x))
    paste(rows, rep(named_or_numbered(colnames(x), ncol(x)), each = nrow(x)), sep = "/")
  } else {
    named_or_numbered(names(x), length(x))
  }
  if (is.null(path)) steps else paste(path, steps, sep = "/")
}
