comparison_columns <- c(
  "method", "term", "estimate", "se", "ci.lb", "ci.ub", "pval", "tau2", "sigma2", "k", "note"
)

compare_methods <- function(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                            justfit = FALSE, slab, data = NULL,
                            methods = c("DL", "HT", "NB", "GS", "BD"), level = 0.95, ...,
                            by, threads = NULL, cran = FALSE,
                            vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                            y, se, v, alpha, formula, sigma2, weights, offset, contrasts) {
  refuse_extra(...)
  call <- matched_call(compare_methods, sys.call(), parent.frame())
  refuse_unnamed_variances(call, sys.call())
  warn_of_unnamed_moderators(call, sys.call(), methods)
  options <- gather_options(call, level, alpha, likelihood, random)
  input <- gather_input(call, parent.frame(), data, measure)
  settings <- c(options, list(methods = methods, threads = threads))
  if (is.null(input$by)) {
    reply <- ask_java("compare", study_fields(input), settings)
    columns <- comparison_of(reply)
  } else {
    keys <- group_keys(input$by)
    groups <- list(by = match(input$by, keys), groups = length(keys))
    reply <- ask_java("compare_groups", study_fields(input), groups, settings)
    columns <- c(list(group = keys[reply$group]), comparison_of(reply))
  }
  if (check_flag(cran, "cran")) {
    columns <- add_cran_rows(columns, input, options)
  }
  if (check_flag(plotci, "plotci")) {
    if (!is.null(input$by)) fail("plotci is for one analysis. With by =, plot() the result.")
    plot(fit_input(input, "HT", options, call, label, justfit), type = "profile")
  }
  as_table(columns, "bdmeta_comparison", c(options, list(measure = reply$measure, input = input)))
}

group_keys <- function(by) {
  keys <- unique(by)
  unname(keys[!is.na(keys)])
}

comparison_of <- function(reply) {
  reply$k <- as.integer(reply$k)
  reply[comparison_columns]
}

leave_one_out <- function(fit, threads = NULL) {
  reply <- ask_about(fit, "leave_one_out", threads = threads)
  analysis <- list(level = fit$level, measure = reply$measure)
  as_table(c(reply["study"], comparison_of(reply)), NULL, analysis)
}

joint_region <- function(fit, term = NULL, level = fit$level) {
  check_fit(fit)
  reply <- ask_about(fit, "region", term = choose_term(fit, term), level = level)
  as_table(c(list(piece = rep(seq_along(reply$sizes), reply$sizes)), reply[c("theta", "tau2")]))
}
