# The studies behind a fit, ours or another package's; NULL if `fit` is not one.
input_of_fit <- function(fit) {
  if (inherits(fit, "bdmeta")) {
    input <- fit$input
    if (!is.null(input$offset)) input$columns$yi <- input$columns$yi + input$offset
    with_design(input[c("columns", "slab", "measure", "offset")], input$design, input$intercept)
  } else if (inherits(fit, "rma.uni")) {
    if (!is.null(fit[["weights"]]) || isFALSE(fit[["weighted"]])) {
      warn("The fit's own weights are not used: each method here weights the studies in its way.")
    }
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
