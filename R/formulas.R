# Moderators from a formula. A sum of numbers and plain factors goes to Java as its columns. For
# anything else R's model.matrix() makes the terms, on the studies and levels that Java names.

add_formula <- function(input, formula, data, contrasts) {
  frame <- model_frame(formula, data)
  terms <- attr(frame, "terms")
  input$intercept <- attr(terms, "intercept") == 1
  if (ncol(frame) == 0) {
    return(input)
  }
  check_lengths(c(input$columns[1], frame))
  input$formula_offset <- stats::model.offset(frame)
  input$model <- formula_variables(terms, data, nrow(frame))
  # The formula's own environment would be saved with the fit, with all that it holds.
  environment(terms) <- globalenv()
  input$model$terms <- attr(frame, "terms") <- terms
  if (is.null(contrasts) && is_plain_sum(frame)) {
    input$moderators <- summands(frame)
  } else {
    input$frame <- frame
    input$model$asked_contrasts <- contrasts
  }
  input
}

model_frame <- function(formula, data, ...) {
  withCallingHandlers(
    {
      terms <- stats::delete.response(stats::terms(formula, data = data))
      stats::model.frame(terms, data, na.action = stats::na.pass, ...)
    },
    error = function(e) fail("Cannot build the moderators: ", conditionMessage(e))
  )
}

# New data must have the `variables`, which have a value for each study. `constants` are kept.
formula_variables <- function(terms, data, count) {
  names <- all.vars(terms)
  values <- lapply(with_names(names, names), function(name) {
    tryCatch(eval(as.name(name), data, environment(terms)), error = function(e) NULL)
  })
  is_variable <- vapply(values, NROW, 0) == count
  is_plain <- function(value) !is.null(value) && (is.atomic(value) || is.list(value))
  list(variables = names[is_variable], constants = Filter(is_plain, values[!is_variable]))
}

is_plain_sum <- function(frame) {
  order <- attr(attr(frame, "terms"), "order")
  length(order) > 0 && all(order == 1) && all(vapply(frame, is_plain_term, NA)) &&
    identical(unname(getOption("contrasts", "contr.treatment")[1]), "contr.treatment")
}

is_plain_term <- function(values) {
  is_special <- !is.null(dim(values)) || is.ordered(values) || !is.null(attr(values, "contrasts"))
  !is_special && (is.numeric(values) || is.logical(values) || is_category(values))
}

summands <- function(frame) {
  factors <- attr(attr(frame, "terms"), "factors")
  columns <- lapply(seq_len(ncol(factors)), function(term) {
    values <- frame[[which(factors[, term] > 0)]]
    if (is.logical(values)) factor(values, c(FALSE, TRUE)) else values
  })
  plain_columns(with_names(columns, colnames(factors)), identity)
}

# The frame stays if it has factors, as other methods, subsets or groups may have other levels.
with_formula_design <- function(input, methods) {
  frame <- input$frame
  has_factors <- any(vapply(frame, is_category, NA))
  usable <- if (has_factors) usable_rows(input, methods)
  settled <- frame_design(input, usable)
  settled$frame <- if (has_factors) frame
  settled
}

usable_rows <- function(input, methods) {
  has_gap <- function(values) if (is.matrix(values)) rowSums(is.na(values)) > 0 else is.na(values)
  gaps <- Reduce(`|`, lapply(input$frame, has_gap))
  input[c("design", "moderators")] <- list(NULL, list(gaps = ifelse(gaps, NA_real_, 0)))
  methods <- list(methods = method_facts(methods)$name)
  ask_java("usable", study_fields(input), group_fields(input), methods)$rows
}

frame_design <- function(input, usable) {
  frame <- input$frame
  for (name in names(frame)[vapply(frame, is_category, NA)]) {
    frame[[name]] <- with_levels_of(frame[[name]], usable, name)
  }
  asked <- input$model[["asked_contrasts"]]
  full <- stats::model.matrix(input$model$terms, frame, contrasts.arg = asked)
  input$design <- without_intercept(full)
  input$model$levels <- Filter(Negate(is.null), lapply(frame, levels))
  input$model$contrasts <- attr(full, "contrasts")
  input
}

with_levels_of <- function(values, rows, name) {
  kept <- ask_java("levels", moderator_fields(with_names(list(values[rows]), name)))$levels
  if (is.factor(values) && length(kept) == nlevels(values)) {
    return(values)
  }
  class <- if (is.factor(values)) class(values) else "factor"
  structure(positions(as.character(values), kept), levels = kept, class = class)
}

without_intercept <- function(full) {
  kept <- colnames(full) != "(Intercept)"
  if (any(kept)) {
    matrix(full[, kept], nrow(full), dimnames = list(NULL, colnames(full)[kept]))
  }
}

# Splits a grouped input so that each part's groups have the same levels, and gives each part the
# design of those. A part that can have none keeps the common one, for Java to say what is wrong.
split_by_levels <- function(input, methods) {
  group <- positions(input$by, distinct(input$by))
  usable <- usable_rows(input, methods)
  patterns <- lapply(Filter(is_category, as.list(input$frame)), function(values) {
    codes <- positions(values, distinct(values))
    by_group <- split(codes[usable], factor(group[usable], seq_len(max(group))))
    vapply(by_group, function(present) toString(sort(unique(present))), "")
  })
  is_usable <- logical(length(group))
  is_usable[usable] <- TRUE
  pattern <- do.call(paste, c(unname(patterns), sep = ";"))[group]
  lapply(unname(split(seq_along(group), pattern)), function(rows) {
    part <- select_rows(input, rows)
    tryCatch(frame_design(part, which(is_usable[rows])), error = function(e) part)
  })
}
