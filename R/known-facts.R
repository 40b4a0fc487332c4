# What data say about themselves: the output of effect_sizes(), read_studies() and escalc().

known_measures <- c("MD", "SMD", "ZCOR", "OR", "RR", "HR", "IRR", "ROM", "LOG")
other_log_measures <- c("PETO", "PLN", "IRLN", "MNLN", "SDLN", "CVLN", "CVR", "VR", "ROMC")

# Adds the labels, measure and df that the data carry, where the call does not give them.
add_known_facts <- function(input, data, measure, is_whole_frame) {
  effects <- input$columns[["yi"]]
  if (is.null(input[["slab"]])) {
    input$slab <- known_labels(effects, data, length(input$columns[[1]]))
  }
  known <- known_measure(effects, if (is_whole_frame || identical(effects, data[["yi"]])) data)
  input["measure"] <- list(settle_measure(measure, c(input[["measure"]], known)[1], effects))
  describes_itself <- is_whole_frame || !is.null(attr(effects, "measure"))
  if (is.null(input$columns[["df"]]) && is.numeric(effects) && describes_itself) {
    input$columns$df <- implied_df(input$columns, data, input$measure)
  }
  input
}

settle_measure <- function(asked, known, effects) {
  computed_as <- if (!is.null(effects)) intersect(known, c("MD", "SMD", "ZCOR"))
  if (is.character(asked) && length(computed_as) > 0 && !identical(toupper(asked), computed_as)) {
    fail(
      "measure is \"", asked[1], "\", but these effects were computed as ", known,
      ". Compute them again with effect_sizes(), or remove measure."
    )
  }
  if (is.null(asked)) known else asked
}

known_measure <- function(effects, frame) {
  stated <- c(attr(effects, "measure"), attr(frame, "measure"), NA)[1]
  if (stated %in% known_measures) stated else if (stated %in% other_log_measures) "LOG"
}

known_labels <- function(effects, data, count) {
  # Tibbles reorder a column but not its attributes.
  from_escalc <- attr(effects, "slab")
  if (inherits(data, "tbl") || setequal(from_escalc, data[["study"]])) from_escalc <- NULL
  row_names <- if (is.data.frame(data)) attr(data, "row.names")
  if (!is.character(row_names) || all(grepl("^[0-9.]+$", row_names))) row_names <- NULL
  candidates <- list(from_escalc, data[["study"]], row_names)
  Find(function(labels) is.atomic(labels) && length(labels) == count, candidates)
}

# Only where df follows for certain: from summaries that give these very effects, or from sample
# sizes that give these very variances.
implied_df <- function(columns, data, measure) {
  effects <- as.double(columns$yi)
  summaries <- if (is.list(data)) unclass(data)[names(data) %in% summary_roles]
  for (candidate in if (is.null(measure)) c("MD", "SMD", "ZCOR") else measure) {
    computed <- tryCatch(
      ask_java("effect_sizes", summaries, list(measure = candidate)),
      bdmeta_error = function(e) NULL
    )
    if (agree(computed$yi, effects)) {
      return(computed$df)
    }
  }
  precision <- as_numbers(columns[names(columns) %in% c("sei", "vi")])
  variances <- if (is.null(precision[["sei"]])) precision[["vi"]] else precision$sei^2
  df_from_sizes(effects, variances, attr(columns$yi, "ni"), measure)
}

df_from_sizes <- function(effects, variances, sizes, measure) {
  if (length(sizes) != length(effects) || length(variances) != length(effects)) {
    return(NULL)
  }
  is_whole <- function(counts) isTRUE(all(abs(counts - round(counts))[!is.na(variances)] < 1e-4))
  if (identical(measure, "ZCOR") && is_whole(1 / variances)) {
    round(1 / variances)
  } else if (identical(measure, "SMD")) {
    # With the right totals this is n1 times n2.
    if (is_whole(sizes / (variances - effects^2 / (2 * sizes)))) sizes - 2
  }
}
