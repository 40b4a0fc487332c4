# Raise this, and migrate in check_fit(), when a stored fit's fields change their meaning.
fit_format <- 1L

bdmeta <- function(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                   justfit = FALSE, slab, data = NULL, method = "BD", level = 0.95, ...,
                   vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                   y, se, v, alpha, formula, sigma2, weights, offset, contrasts) {
  refuse_extra(...)
  call <- matched_call(bdmeta, sys.call(), parent.frame())
  refuse_unnamed_variances(call, sys.call())
  warn_of_unnamed_moderators(call, sys.call(), method)
  options <- gather_options(call, level, alpha, likelihood, random)
  input <- gather_input(call, parent.frame(), data, measure)
  if (length(unique(input$by)) > 1) {
    fail("The data hold several outcomes. Choose one with subset =, or use compare_methods().")
  }
  fit <- fit_input(input, method, options, call, label, check_flag(justfit, "justfit"))
  if (check_flag(plotci, "plotci")) plot(fit, type = "profile")
  fit
}

fit_input <- function(input, method, options, call, label, justfit) {
  reply <- ask_java("fit", study_fields(input), options, list(method = method))
  warn(reply$dropped.note)
  fit <- c(
    list(
      format = fit_format, call = call, method = reply$method, level = options$level,
      likelihood = reply$likelihood, measure = if (length(reply$measure) > 0) reply$measure
    ),
    coefficient_fields(reply),
    variance_fields(reply),
    study_results(reply, input),
    list(notes = reply$notes, dropped = reply$dropped, input = input)
  )
  structure(c(fit, mirrored_fields(fit, label, justfit)), class = "bdmeta")
}

coefficient_fields <- function(reply) {
  fields <- lapply(reply[c("estimate", "se", "ci.lb", "ci.ub", "pval")], with_names, reply$term)
  fields$vcov <- matrix(reply$vcov, length(reply$term), dimnames = list(reply$term, reply$term))
  fields
}

variance_fields <- function(reply) {
  fields <- reply[names(reply) %in% c("tau2", "sigma2", "I2", "logLik", "omega", "rho")]
  intervals <- reply[names(reply) %in% c("tau2.ci", "prediction")]
  tests <- reply[names(reply) %in% c("Q", "bartlett", "omega.test", "rho.test")]
  c(
    fields, lapply(intervals, with_names, c("lower", "upper")),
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

# Asks Java about a fit, with any of its options replaced. A fit holds no Java object.
ask_about <- function(fit, operation, ...) {
  check_fit(fit)
  fields <- fit[c("method", "level", "likelihood")]
  changes <- list(...)
  fields[names(changes)] <- changes
  ask_java(operation, study_fields(fit$input), fields)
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
