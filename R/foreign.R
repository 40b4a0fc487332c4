# Studies that come from other packages: their fits, and the output of metafor's escalc().

known_measures <- c("MD", "SMD", "ZCOR", "OR", "RR", "HR", "IRR", "ROM", "LOG")
other_log_measures <- c("PETO", "PLN", "IRLN", "MNLN", "SDLN", "CVLN", "CVR", "VR", "ROMC")

# The studies behind a fit; NULL if `fit` is not one.
input_of_fit <- function(fit) {
  if (inherits(fit, "bdmeta")) {
    input <- fit$input
    if (!is.null(input$offset)) input$columns$yi <- input$columns$yi + input$offset
    with_design(input[c("columns", "slab", "measure", "offset")], input$design, input$intercept)
  } else if (inherits(fit, "rma.uni")) {
    input <- list(columns = list(yi = fit$yi.f, vi = fit$vi.f), slab = fit$slab)
    with_design(input, fit$X.f, fit$intercept)
  } else if (inherits(fit, "metaplus")) {
    input <- list(columns = list(yi = fit$yi, sei = fit$sei), slab = fit[["slab"]])
    with_design(input, fit[["mods"]], TRUE)
  } else if (inherits(fit, c("cima", "pima"))) {
    list(columns = list(yi = fit$y, sei = fit$se))
  } else if (inherits(fit, "metaLik")) {
    input <- list(columns = list(yi = fit$y, vi = fit$sigma2), offset = fit[["offset"]])
    with_design(input, fit$X, "(Intercept)" %in% colnames(fit$X))
  } else if (inherits(fit, "rma")) {
    fail("Of metafor's fits, only those of rma() can be used. Give the studies themselves.")
  }
}

with_design <- function(input, design, intercept) {
  mods <- if (!is.null(design)) name_moderators(as.matrix(design), NULL)
  mods <- mods[!names(mods) %in% c("intrcpt", "(Intercept)")]
  if (length(mods) == 0) input else c(input, list(mods = mods, intercept = intercept))
}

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
    input$columns$df <- implied_df(effects, data, input$measure)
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
  row_names <- if (is.data.frame(data)) attr(data, "row.names")
  candidates <- list(attr(effects, "slab"), data[["study"]], if (is.character(row_names)) row_names)
  Find(function(labels) is.atomic(labels) && length(labels) == count, candidates)
}

# Only where df follows for certain: from summaries that give these very effects, or from the
# sample sizes of a measure whose df needs nothing else.
implied_df <- function(effects, data, measure) {
  summaries <- if (is.list(data)) unclass(data)[names(data) %in% summary_roles]
  for (candidate in if (is.null(measure)) c("MD", "SMD", "ZCOR") else measure) {
    computed <- tryCatch(
      ask_java("effect_sizes", summaries, list(measure = candidate)),
      bdmeta_error = function(e) NULL
    )
    if (agree(computed$yi, as.double(effects))) {
      return(computed$df)
    }
  }
  sizes <- attr(effects, "ni")
  if (length(sizes) == length(effects) && isTRUE(measure %in% c("SMD", "ZCOR"))) {
    sizes - if (measure == "SMD") 2 else 3
  }
}
