# Finds the studies in any of the calling forms.

# The names that metaplus, pimeta and metaLik have for one thing.
effect_names <- c("yi", "y", "formula")
precision_roles <- c(sei = "sei", se = "sei", vi = "vi", v = "vi", sigma2 = "vi", weights = "vi")

# The roles that are also arguments of bdmeta().
argument_roles <- c("yi", "sei", "vi", "df", "eta")

# The methods matter only where they decide which studies, and so which factor levels, are used.
gather_input <- function(call, env, data, measure, methods = NULL) {
  given <- as.list(call)[-1]
  effect_name <- only_one(given, effect_names)
  if (!is.null(data)) data <- check_data(data)
  first <- if (is.null(effect_name)) data else evaluate(given, effect_name, data, env)
  if (is.null(data)) {
    if (is.null(measure) && is_bare(first, given)) {
      return(bare_input(first, given, env))
    }
    if (is_data_next(first, given, env)) {
      data <- evaluate(given, "sei", NULL, env)
      given[["sei"]] <- NULL
    }
  }
  full_input(first, c(effect_name, "data")[1], given, env, data, measure, methods)
}

full_input <- function(first, name, given, env, data, measure, methods) {
  is_whole <- is.data.frame(first)
  if (is_whole && is.null(data)) data <- first
  look_up <- function(name) evaluate(given, name, data, env)
  input <- add_columns(take_first(first, name, data, names(given)), given, look_up)
  if (!inherits(first, "bdmeta")) {
    input <- add_what_data_say(input, if (is_whole) first else data, is_whole, measure)
  }
  if (!is.null(measure)) input$measure <- measure
  for (name in intersect(c("by", "subgroup"), names(given))) {
    input[name] <- list(choose_groups(look_up(name), name, data))
  }
  finish_input(input, look_up, data, methods)
}

# The commonest call, which simulations make by the thousand, has plain vectors and nothing else.
is_bare <- function(first, given) {
  is.double(first) && is.null(attributes(first)) && all(names(given) %in% bare_arguments)
}

bare_arguments <- c("yi", "sei", "df", "method", "methods", "level", "likelihood", "test")

bare_input <- function(effects, given, env) {
  columns <- list(yi = effects)
  columns$sei <- evaluate(given, "sei", NULL, env)
  columns$df <- evaluate(given, "df", NULL, env)
  list(columns = as_numbers(columns), intercept = TRUE)
}

# metaLik takes its data second, where we take sei.
is_data_next <- function(first, given, env) {
  inherits(first, "formula") && is.data.frame(evaluate(given, "sei", NULL, env))
}

check_data <- function(data) {
  data <- from_java(data)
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
  if (length(used) > 1) used <- used[!vapply(given[used], is.null, NA)]
  if (length(used) > 1) {
    fail("Both ", used[1], " and ", used[2], " are given. Give only one of them.")
  }
  if (length(used) == 1 && !is.null(given[[used]])) used
}

evaluate <- function(given, name, data, env) {
  expression <- given[[name]]
  if (!is.language(expression)) {
    return(if (is.atomic(expression)) expression else from_java(expression))
  }
  value <- withCallingHandlers(
    if (is.null(data)) eval(expression, env) else eval(expression, data, env),
    error = function(e) fail("Cannot find or compute ", name, ": ", conditionMessage(e))
  )
  # An unknown `df` finds stats::df, and d$typo is NULL.
  if (is.function(value) || (is.null(value) && is_extraction(expression))) {
    fail(
      name, " is given as ", as_code(expression), ", but there is no such column or variable.",
      if (name == "df") " effect_sizes() computes df from the studies' summaries."
    )
  }
  if (is.atomic(value)) value else from_java(value)
}

is_call_to <- function(expression, name) {
  is.call(expression) && identical(expression[[1]], as.name(name))
}

is_extraction <- function(expression) {
  is_call_to(expression, "$") || is_call_to(expression, "[[")
}

take_first <- function(first, name, data, argument_names) {
  if (is.null(first)) {
    fail("No studies are given. Give yi with sei or vi, a formula, or a data frame.")
  }
  if (is.numeric(first)) {
    return(list(columns = list(yi = first)))
  }
  if (is.data.frame(first)) {
    # Java's Studies bring their moderators along.
    model <- list(mods = attr(first, "moderators"), intercept = attr(first, "intercept"))
    return(c(list(columns = role_columns(first)), if (!is.null(model$mods)) model))
  }
  if (inherits(first, "formula")) {
    if (length(first) != 3) {
      fail("The formula needs the effects on its left, as in yi ~ 1.")
    }
    effects <- evaluate(list(yi = first[[2]]), "yi", data, environment(first))
    return(list(columns = list(yi = effects), mods = first))
  }
  of_fit <- input_of_fit(first, argument_names)
  if (is.null(of_fit)) list(columns = list(yi = check_numeric(first, name))) else of_fit
}

add_columns <- function(input, given, look_up) {
  name <- only_one(given, names(precision_roles))
  if (!is.null(name)) {
    values <- check_numeric(look_up(name), name)
    if (is.null(input$columns[["yi"]])) {
      fail(name, " is given without yi. Give both, or neither to compute them from the summaries.")
    }
    if (name == "weights") values <- variances_from_weights(values, input$columns)
    input$columns[c("sei", "vi")] <- NULL
    input$columns[[precision_roles[[name]]]] <- values
  }
  for (role in c("df", "eta")) {
    values <- look_up(role)
    if (!is.null(values)) input$columns[[role]] <- values
  }
  slab <- look_up("slab")
  if (!is.null(slab)) input$slab <- slab
  mods <- look_up("mods")
  if (!is.null(mods)) {
    if (has_moderators(input[["mods"]]) || length(moderators_of(input)) > 0) {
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

is_numbers <- function(values) {
  is.numeric(values) || (is.logical(values) && all(is.na(values)))
}

check_numeric <- function(values, name) {
  if (!is_numbers(values)) {
    fail(name, " is ", describe_type(values), ", but must be numeric. Convert or correct it.")
  }
  values
}

choose_groups <- function(values, name, data) {
  if (is.list(values)) {
    fail(name, " is ", describe_type(values), ". Give one vector; interaction() joins several.")
  }
  is_header <- is.character(values) && length(values) == 1 && values %in% names(data)
  if (is_header) data[[values]] else values
}
