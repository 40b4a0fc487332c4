asymmetry_tests <- function(fit) {
  as_table(ask_about(fit, "asymmetry")[c("test", "statistic", "pval", "note")])
}

cumulative_analysis <- function(fit, order = NULL, threads = NULL) {
  check_fit(fit)
  order <- order_of_studies(fit, substitute(order), parent.frame())
  reply <- ask_about(fit, "cumulative", order = order, threads = threads)
  analysis <- list(level = fit$level, measure = fit[["measure"]], fit = fit, order = order)
  as_table(c(reply["study"], comparison_of(reply)), "bdmeta_cumulative", analysis)
}

# One number for each of the fit's studies, from an expression in the columns of its data.
order_of_studies <- function(fit, expression, env) {
  values <- evaluate(list(order = expression), "order", fit[["data"]], env)
  if (is.null(values)) {
    return(NULL)
  }
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values)) fail("order must be a vector of numbers, dates or text.")
  if (is.character(values)) values <- positions(values, sort(distinct(values)))
  values <- as.double(unclass(values))
  if (length(values) == length(fit$input$columns[[1]])) values[fit$rows] else values
}
