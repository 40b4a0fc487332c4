# Finds the studies in any of the calling forms.

arm_roles <- c("m1i", "sd1i", "n1i", "m2i", "sd2i", "n2i")
summary_roles <- c(arm_roles, "ri", "ni")
numeric_roles <- c("yi", "sei", "vi", "df", "eta", summary_roles)

# The names that metaplus, pimeta and metaLik have for one thing.
effect_names <- c("yi", "y", "formula")
precision_roles <- c(sei = "sei", se = "sei", vi = "vi", v = "vi", sigma2 = "vi", weights = "vi")

gather_input <- function(call, env, data, measure) {
  given <- as.list(call)[-1]
  effect_name <- only_one(given, effect_names)
  if (is.null(effect_name) && is.null(data)) {
    fail("No studies are given. Give yi with sei or vi, a formula, or a data frame.")
  }
  data <- check_data(data)
  first <- if (is.null(effect_name)) data else evaluate(given, effect_name, data, env)
  if (inherits(first, "formula") && is.null(data) && is_data_next(given, env)) {
    data <- eval(given[["sei"]], env)
    given[["sei"]] <- NULL
  }
  if (is.data.frame(first) && is.null(data)) {
    data <- first
  }
  look_up <- function(name) evaluate(given, name, data, env)
  input <- take_first(first, c(effect_name, "data")[1], data, measure)
  input <- add_columns(input, given, look_up)
  input <- add_known_facts(input, data, measure, is.data.frame(first))
  input["by"] <- list(choose_groups(look_up("by"), data, given))
  finish_input(input, look_up, data)
}

# metaLik takes its data second, where we take sei.
is_data_next <- function(given, env) {
  !is.null(given[["sei"]]) && is.data.frame(evaluate(given, "sei", NULL, env))
}

check_data <- function(data) {
  if (is.matrix(data)) {
    return(as.data.frame(data))
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    fail("data is ", describe_type(data), ". Give a data frame.")
  }
  data
}

only_one <- function(given, names) {
  used <- names[names %in% names(given)]
  used <- used[!vapply(given[used], is.null, NA)]
  if (length(used) > 1) {
    fail("Both ", used[1], " and ", used[2], " are given. Give only one of them.")
  }
  if (length(used) == 1) used
}

evaluate <- function(given, name, data, env) {
  expression <- given[[name]]
  if (!is.language(expression)) {
    return(expression)
  }
  value <- withCallingHandlers(
    if (is.null(data)) eval(expression, env) else eval(expression, data, env),
    error = function(e) fail("Cannot find or compute ", name, ": ", conditionMessage(e))
  )
  # An unknown `df` finds stats::df, and d$typo is NULL.
  if (is.function(value) || (is.null(value) && is_extraction(expression))) {
    fail(
      name, " is given as ", deparse(expression)[1], ", but there is no such column or variable.",
      if (name == "df") " effect_sizes() computes df from the studies' summaries."
    )
  }
  value
}

is_extraction <- function(expression) {
  is.call(expression) && (identical(expression[[1]], as.name("$")) ||
    identical(expression[[1]], as.name("[[")))
}

take_first <- function(first, name, data, measure) {
  if (is.data.frame(first)) {
    return(list(columns = known_columns(first, measure)))
  }
  if (inherits(first, "formula")) {
    if (length(first) != 3) {
      fail("The formula needs the effects on its left, as in yi ~ 1.")
    }
    effects <- evaluate(list(yi = first[[2]]), "yi", data, environment(first))
    return(list(columns = list(yi = effects), mods = first))
  }
  foreign <- input_of_fit(first)
  if (is.null(foreign)) list(columns = list(yi = check_numeric(first, name))) else foreign
}

add_columns <- function(input, given, look_up) {
  name <- only_one(given, names(precision_roles))
  if (!is.null(name)) {
    values <- check_numeric(look_up(name), name)
    if (name == "weights") values <- variances_from_weights(values, input$columns)
    input$columns[c("sei", "vi")] <- NULL
    input$columns[[precision_roles[[name]]]] <- values
    refuse_summaries(input$columns, name)
  }
  for (role in c("df", "eta")) {
    values <- look_up(role)
    if (!is.null(values)) input$columns[[role]] <- values
  }
  slab <- look_up("slab")
  if (!is.null(slab)) input$slab <- slab
  mods <- look_up("mods")
  if (!is.null(mods)) {
    if (has_moderators(input[["mods"]])) {
      fail("Moderators are given twice. Remove mods, or those in the first argument.")
    }
    input$mods <- name_moderators(mods, given[["mods"]])
  }
  input
}

variances_from_weights <- function(weights, columns) {
  if (any(c("sei", "vi") %in% names(columns))) {
    fail("weights means inverse variances, and these studies have their own. Remove weights.")
  }
  1 / weights
}

refuse_summaries <- function(columns, name) {
  if (is.null(columns[["yi"]])) {
    fail(name, " is given without yi. Give both, or neither to compute them from the summaries.")
  }
}

check_numeric <- function(values, name) {
  if (!is.numeric(values) && !(is.logical(values) && all(is.na(values)))) {
    fail(name, " is ", describe_type(values), ", but must be numeric. Convert or correct it.")
  }
  values
}

choose_groups <- function(by, data, given) {
  # A file of several outcomes must not be pooled into one by default.
  if (!"by" %in% names(given)) {
    return(data[["revman_outcome"]])
  }
  if (is.list(by)) {
    fail("by is ", describe_type(by), ". Give one vector; interaction() joins several.")
  }
  if (is.character(by) && length(by) == 1 && by %in% names(data)) data[[by]] else by
}
