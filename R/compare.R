comparison_columns <- c(
  "method", "term", "estimate", "se", "ci.lb", "ci.ub", "pval", "tau2", "sigma2", "k", "note"
)

compare_methods <- function(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                            justfit = FALSE, slab, data = NULL,
                            methods = c("DL", "HT", "NB", "GS", "BD"), level = 0.95, ...,
                            by, threads = NULL, cran = FALSE,
                            vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                            y, se, v, alpha, formula, sigma2, weights, offset, contrasts,
                            subgroup, details = FALSE, test = NULL, seed = NULL,
                            B = NULL) { # nolint: object_name_linter.
  refuse_extra(...)
  env <- parent.frame()
  typed <- list(call = sys.call(), sei = substitute(sei), df = substitute(df))
  call <- matched_call(compare_methods, typed$call, env)
  keeping_warnings({
    methods <- c(if (is.atomic(methods)) methods else from_java(methods), method_of_random(random))
    options <- gather_options(call, methods, level, alpha, likelihood, test, seed, B)
    input <- input_of_call(call, typed, env, data, measure, methods)
    input$data <- NULL
    settings <- c(options, list(methods = methods))
    settings$threads <- threads
    if (check_flag(details, "details")) settings$details <- 1
    reply <- compare_input(input, settings)
    columns <- reply$columns
    if (check_flag(cran, "cran")) columns <- add_cran_rows(columns, input, options)
    if (check_flag(plotci, "plotci")) {
      if (!is.null(input[["by"]])) fail("plotci is for one analysis. With by =, plot() the result.")
      plot_profile(fit_input(input, "HT", options[names(options) != "test"], call, label, justfit))
    }
    input$frame <- NULL
    table <- as_table(columns, "bdmeta_comparison", c(options, reply$scales, list(input = input)))
    if (is.null(input[["said"]])) table else with_warnings(table, input$said)
  })
}

# The `columns`, with groups and subgroups in the user's own types; and as `scales` the `measure`
# that all estimates share, or else the `measures` of the rows.
compare_input <- function(input, settings) {
  if (is.null(input[["by"]])) {
    reply <- ask_java("compare", study_fields(input), settings)
  } else {
    keys <- group_keys(input$by)
    parts <- list(input)
    if (!is.null(input[["frame"]])) parts <- split_by_levels(input, settings$methods)
    reply <- join_replies(lapply(parts, function(part) {
      groups <- list(by = positions(part$by, keys), groups = length(keys))
      ask_java("compare_groups", study_fields(part), groups, settings)
    }), input)
    reply$group <- keys[reply$group]
  }
  if (!is.null(reply[["subgroup"]])) {
    keys <- group_keys(input$subgroup)
    reply$subgroup <- keys[positions(reply$subgroup, as_text(keys))]
  }
  scales <- if (length(reply$scales) > 1) {
    list(measure = character(), measures = reply$scales)
  } else {
    list(measure = reply$scales)
  }
  list(columns = table_columns(reply), scales = scales)
}

join_replies <- function(replies, input) {
  if (length(replies) == 1) {
    return(replies[[1]])
  }
  for (i in seq_along(replies)) {
    scales <- replies[[i]]$scales
    replies[[i]]$scales <- rep_len(if (length(scales) == 0) NA else scales, length(replies[[i]]$k))
  }
  names <- names(replies[[1]])
  joined <- lapply(with_names(names, names), function(name) unlist(lapply(replies, `[[`, name)))
  as_first_seen <- positions(distinct(input$by), group_keys(input$by))
  joined <- lapply(joined, `[`, order(positions(joined$group, as_first_seen)))
  shared <- distinct(joined$scales[!is.na(joined$estimate)])
  if (length(shared) <= 1) joined$scales <- as.character(shared[!is.na(shared)])
  joined
}

table_columns <- function(reply) {
  reply$scales <- NULL
  reply$k <- as.integer(reply$k)
  if (!is.null(reply[["df.between"]])) reply$df.between <- as.integer(reply$df.between)
  reply
}

comparison_of <- function(reply) {
  table_columns(reply)[comparison_columns]
}

leave_one_out <- function(fit, threads = NULL) {
  reply <- ask_about(fit, "leave_one_out", threads = threads)
  analysis <- list(level = fit$level, measure = fit[["measure"]], fit = fit)
  as_table(c(reply["study"], comparison_of(reply)), "bdmeta_leave_one_out", analysis)
}

joint_region <- function(fit, term = NULL, level = fit$level) {
  check_fit(fit)
  reply <- ask_about(fit, "region", term = choose_term(fit, term), level = level)
  as_table(c(list(piece = rep(seq_along(reply$sizes), reply$sizes)), reply[c("theta", "tau2")]))
}
