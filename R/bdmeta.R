# Raise this when an earlier version would misread a stored fit. Format 2 added to the input all
# but its columns, slab, measure, by, offset, design, intercept and model.
fit_format <- 2L

bdmeta <- function(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                   justfit = FALSE, slab, data = NULL, method = "BD", level = 0.95, ...,
                   vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                   y, se, v, alpha, formula, sigma2, weights, offset, contrasts,
                   test = NULL, seed = NULL, B = NULL) { # nolint: object_name_linter.
  refuse_extra(...)
  env <- parent.frame()
  typed <- list(call = sys.call(), sei = substitute(sei), df = substitute(df))
  call <- matched_call(bdmeta, typed$call, env)
  keeping_warnings({
    method <- choose_method(method, random, !is.null(call[["method"]]))
    options <- gather_options(call, method, level, alpha, likelihood, test, seed, B)
    input <- input_of_call(call, typed, env, data, measure, method)
    if (length(distinct(input[["by"]])) > 1) {
      fail("The data hold several outcomes. Choose one with subset =, or use compare_methods().")
    }
    fit <- fit_input(input, method, options, call, label, check_flag(justfit, "justfit"))
    if (check_flag(plotci, "plotci")) plot_profile(fit)
    fit
  })
}

input_of_call <- function(call, typed, env, data, measure, methods) {
  with_own_warnings(keeping_warnings({
    check_places(call, typed, methods, env)
    gather_input(call, env, data, measure, methods)
  }))
}

plot_profile <- function(fit) {
  if (can_draw()) {
    plot(fit, type = "profile")
  } else {
    warn(paste(
      "plotci needs a graphics device, and there is none. Save the plot with",
      "plot(fit, \"profile\", file = \"profile.svg\")."
    ))
  }
}

fit_input <- function(input, method, options, call, label, justfit) {
  reply <- ask_java("fit", study_fields(input), options, list(method = method))
  warn(reply$input.warnings)
  data <- plain_frame(input[["data"]])
  input$data <- NULL
  options$likelihood <- reply$likelihood
  fit <- c(
    list(format = fit_format, call = call, method = reply$method), options,
    list(measure = if (length(reply$measure) > 0) reply$measure),
    coefficient_fields(reply),
    variance_fields(reply),
    study_results(reply, input),
    list(notes = reply$notes, dropped = reply$dropped, input = input, data = data)
  )
  structure(c(fit, mirrored_fields(fit, label, justfit)), class = "bdmeta")
}

# Without what could not be saved, or would be large.
plain_frame <- function(data) {
  columns <- Filter(function(values) is.atomic(values) && is.null(dim(values)), as.list(data))
  if (length(columns) > 0) as_frame(columns)
}

coefficient_fields <- function(reply) {
  fields <- lapply(reply[c("estimate", "se", "ci.lb", "ci.ub", "pval")], with_names, reply$term)
  fields$vcov <- matrix(reply$vcov, length(reply$term), dimnames = list(reply$term, reply$term))
  fields
}

variance_fields <- function(reply) {
  figures <- c(
    "tau2", "sigma2", "I2", "logLik", "omega", "rho", "vinv", "tau2out", "outlier.share",
    "outlier.prob"
  )
  intervals <- reply[names(reply) %in% c("tau2.ci", "prediction")]
  tests <- reply[names(reply) %in% c("Q", "bartlett", "omega.test", "rho.test", "rho.slope.test")]
  c(
    reply[names(reply) %in% figures], lapply(intervals, with_names, c("lower", "upper")),
    lapply(tests, with_names, c("statistic", "df", "pval"))
  )
}

study_results <- function(reply, input) {
  offset <- offset_at(input, reply$rows)
  list(
    k = length(reply$rows), rows = as.integer(reply$rows), slab = reply$slab,
    yi = reply$yi + offset, sei = reply$sei, df = reply$df, weights = 100 * reply$weights,
    within = reply$within, fitted.values = reply$fitted + offset
  )
}

with_names <- function(values, names) {
  names(values) <- names
  values
}

# The request from which Java makes the fit again, with any fields replaced or added. A fit holds
# no Java object.
fit_fields <- function(fit, ...) {
  check_fit(fit)
  fields <- c(fit["method"], analysis_fields(fit))
  changes <- list(...)
  fields[names(changes)] <- changes
  c(study_fields(input_as_fitted(fit)), fields)
}

# In format 1 every method left out a study whose df or eta was missing. The fit's own numbers rest
# on that; update() gives those of all studies.
input_as_fitted <- function(fit) {
  input <- fit$input
  if (fit$format == 1) input$columns[[1]][-fit$rows] <- NA
  input
}

ask_about <- function(fit, operation, ...) {
  ask_java(operation, fit_fields(fit, ...))
}

# The names of coefficients that are given by name or by position.
choose_terms <- function(terms, chosen, name) {
  found <- if (is.numeric(chosen) && all(chosen %in% seq_along(terms))) terms[chosen] else chosen
  if (length(found) == 0 || !all(found %in% terms)) {
    fail(name, " must be a position or one of \"", paste(terms, collapse = "\", \""), "\".")
  }
  found
}

# By default the pooled effect, or else the first moderator.
choose_term <- function(fit, term) {
  terms <- names(fit$estimate)
  if (is.null(term)) term <- c(setdiff(terms, "(Intercept)"), terms)[1]
  choose_terms(terms, term, "term")
}
