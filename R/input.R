# An `input` is what a call says about the studies, checked and cut to the subset: `columns` named
# by their roles, `slab`, `measure`, `by`, `offset`, the moderators' `design`, `intercept`, and the
# `model` that gives new data their design. Fits store it, so its shape is part of their format.

finish_input <- function(input, look_up, data) {
  columns <- as_numbers(input$columns)
  count <- length(columns[[1]])
  offset <- look_up("offset")
  if (is.null(offset)) offset <- input[["offset"]]
  check_lengths(c(columns, list(slab = input[["slab"]], by = input[["by"]], offset = offset)))
  rows <- subset_rows(look_up("subset"), count)
  design <- build_design(input[["mods"]], data, columns, rows, look_up("contrasts"))
  if (!is.null(design[["offset"]])) {
    offset <- if (is.null(offset)) design$offset else offset + design$offset
  }
  if (!is.null(offset)) {
    refuse_summaries(columns, "offset")
    columns$yi <- columns$yi - as.double(check_numeric(offset, "offset"))
    columns <- columns[setdiff(names(columns), summary_roles)]
  }
  input <- list(
    columns = columns, slab = as_text(input[["slab"]]), measure = input[["measure"]],
    by = input[["by"]], offset = offset, design = design[["matrix"]],
    intercept = design$intercept && !isFALSE(input[["intercept"]]), model = design[["model"]]
  )
  if (is.null(rows)) input else select_rows(input, rows)
}

as_numbers <- function(columns) {
  for (role in names(columns)) {
    columns[[role]] <- as.double(check_numeric(columns[[role]], role))
  }
  columns
}

check_lengths <- function(vectors) {
  sizes <- lengths(vectors[!vapply(vectors, is.null, NA)])
  odd <- which(sizes != sizes[1])[1]
  if (!is.na(odd)) {
    fail(
      names(sizes)[odd], " has length ", sizes[odd], ", but ", names(sizes)[1], " has length ",
      sizes[1], ". Give one value per study."
    )
  }
}

subset_rows <- function(subset, count) {
  if (is.null(subset)) {
    return(NULL)
  }
  if (is.logical(subset)) {
    check_lengths(list(yi = seq_len(count), subset = subset))
    if (anyNA(subset)) {
      warn(paste("subset is NA for rows", toString(which(is.na(subset))), "which are left out."))
    }
    return(which(subset))
  }
  if (!is.numeric(subset) || !all(abs(subset) %in% seq_len(count)) ||
    length(unique(sign(subset))) > 1) {
    fail("subset must be TRUE or FALSE for each study, or row numbers from 1 to ", count, ".")
  }
  if (anyDuplicated(subset[subset > 0]) > 0) {
    fail("subset repeats a row number. For a column of ones and zeros, write it as column == 1.")
  }
  seq_len(count)[subset]
}

select_rows <- function(input, rows) {
  # Unlabelled studies keep the numbers that the user knows them by.
  input["slab"] <- list(if (is.null(input$slab)) paste("Study", rows) else input$slab[rows])
  input$columns <- lapply(input$columns, function(values) values[rows])
  input[c("by", "offset")] <- list(input$by[rows], input$offset[rows])
  if (!is.null(input$design)) input$design <- input$design[rows, , drop = FALSE]
  input
}

offset_at <- function(input, rows) {
  if (is.null(input$offset)) 0 else input$offset[rows]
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
  c(input$columns, list(
    study = input$slab, measure = input$measure, moderators = colnames(input$design),
    design = input$design, no_intercept = if (!input$intercept) 1
  ))
}
