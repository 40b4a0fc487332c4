# The columns of a data frame that is given whole.

known_columns <- function(frame, measure) {
  columns <- unclass(frame)[names(frame) %in% numeric_roles]
  # escalc() can be told to use other names, and then its latest effects count.
  newest <- c(attr(frame, "yi.names")[1], attr(frame, "vi.names")[1])
  if (length(newest) == 2 && newest[1] != "yi" && all(newest %in% names(frame))) {
    columns[c("yi", "vi")] <- unclass(frame)[newest]
    columns$sei <- NULL
  }
  if (length(columns) == 0) {
    fail(
      "The data frame has none of the known columns (", paste(numeric_roles, collapse = ", "),
      "). Name its columns in the call, as in bdmeta(gain, se, df, data = d)."
    )
  }
  if (!is.null(columns[["yi"]])) {
    columns <- effects_or_summaries(columns, measure, known_measure(columns$yi, frame))
  }
  if (is.numeric(columns[["sei"]]) && is.numeric(columns[["vi"]]) &&
    agree(columns$sei^2, columns$vi)) {
    columns$vi <- NULL
  }
  columns
}

# Effects that are there are used, unless another measure is asked for. Then their df go too.
effects_or_summaries <- function(columns, asked, known) {
  if (!is_computable(asked, columns) || identical(toupper(asked), known)) {
    return(columns[setdiff(names(columns), summary_roles)])
  }
  if (is.null(known)) {
    warn("The column yi is not used, since measure computes the effects from the summaries.")
  }
  columns[setdiff(names(columns), c("yi", "sei", "vi", "df"))]
}

is_computable <- function(measure, columns) {
  needed <- switch(toupper(c(measure, "none")[1]), MD = , SMD = arm_roles, ZCOR = c("ri", "ni"))
  !is.null(needed) && all(needed %in% names(columns))
}

agree <- function(a, b) {
  length(a) == length(b) && all(is.na(a) == is.na(b)) &&
    all(abs(a - b) <= 1e-8 * abs(b), na.rm = TRUE)
}
