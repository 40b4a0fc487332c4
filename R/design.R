# Moderators, from a formula or as plain columns. Only a formula that has moderators needs
# model.matrix(), which some builds of Renjin lack.

has_moderators <- function(mods) {
  if (inherits(mods, "formula")) !identical(mods[[length(mods)]], 1) else !is.null(mods)
}

# Gives plain moderators as a named list of columns.
name_moderators <- function(mods, expression) {
  if (inherits(mods, "formula")) {
    return(mods)
  }
  stem <- if (is.language(expression)) deparse(expression)[1] else "mods"
  if (startsWith(stem, "..")) stem <- "mods" # Passed on through a wrapper's dots.
  columns <- if (is.matrix(mods)) {
    lapply(seq_len(ncol(mods)), function(j) mods[, j])
  } else if (is.list(mods)) {
    as.list(mods)
  } else {
    list(mods)
  }
  titles <- if (is.matrix(mods)) colnames(mods) else if (is.list(mods)) names(mods)
  if (is.null(titles)) titles <- character(length(columns))
  numbered <- if (length(columns) == 1) stem else paste0("mods", seq_along(columns))
  names(columns) <- ifelse(titles == "", numbered, titles)
  columns
}

build_design <- function(mods, data, columns, rows, contrasts) {
  if (inherits(mods, "formula") && has_moderators(mods)) {
    return(formula_design(mods, data, columns, rows, contrasts))
  }
  if (!is.null(contrasts)) {
    fail("contrasts needs a formula with factors. Remove it, or write mods as a formula.")
  }
  if (!has_moderators(mods) || length(mods) == 0) {
    return(list(intercept = TRUE))
  }
  frame <- settle_factors(mods, columns, rows)
  model <- list(variables = names(frame), levels = levels_in(frame))
  list(matrix = plain_matrix(frame), intercept = TRUE, model = model)
}

levels_in <- function(frame) {
  Filter(Negate(is.null), lapply(frame, levels))
}

formula_design <- function(formula, data, columns, rows, contrasts) {
  frame <- model_frame(formula, data)
  terms <- attr(frame, "terms")
  intercept <- attr(terms, "intercept") == 1
  if (ncol(frame) == 0) {
    return(list(intercept = intercept))
  }
  frame <- settle_factors(frame, columns, rows)
  full <- stats::model.matrix(terms, frame, contrasts.arg = contrasts)
  # The formula's own environment would be saved with the fit, with all that it holds.
  environment(terms) <- globalenv()
  list(
    matrix = without_intercept(full), intercept = intercept, offset = stats::model.offset(frame),
    model = list(terms = terms, levels = levels_in(frame), contrasts = attr(full, "contrasts"))
  )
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

without_intercept <- function(full) {
  kept <- colnames(full) != "(Intercept)"
  if (any(kept)) {
    matrix(full[, kept], nrow(full), dimnames = list(NULL, colnames(full)[kept]))
  }
}

# A level that no usable study has would be a column of zeros.
settle_factors <- function(frame, columns, rows) {
  has_gap <- function(values) if (is.matrix(values)) rowSums(is.na(values)) > 0 else is.na(values)
  gaps <- lapply(c(columns, as.list(frame)), has_gap)
  check_lengths(gaps)
  usable <- !Reduce(`|`, gaps)
  if (!is.null(rows)) usable <- usable & seq_along(usable) %in% rows
  for (j in seq_along(frame)) {
    if (is.character(frame[[j]]) || is.factor(frame[[j]])) {
      frame[[j]] <- keep_used_levels(as_factor(frame[[j]]), usable, names(frame)[j])
    }
  }
  frame
}

# In alphabetical order, whatever the engine and the locale.
as_factor <- function(values) {
  if (is.factor(values)) {
    return(values)
  }
  words <- unique(values[!is.na(values)])
  factor(values, levels = words[order(tolower(words), words, method = "radix")])
}

keep_used_levels <- function(values, usable, name) {
  used <- sort(unique(as.integer(values)[usable]))
  if (length(used) < 2) {
    fail("The moderator '", name, "' has fewer than two levels in these studies. Remove it.")
  }
  if (length(used) == nlevels(values)) {
    return(values)
  }
  structure(match(as.integer(values), used), levels = levels(values)[used], class = class(values))
}

# A factor becomes one indicator for each level but its first, named as model.matrix() would.
plain_matrix <- function(frame) {
  blocks <- Map(function(values, name) {
    if (is.factor(values)) {
      others <- levels(values)[-1]
      codes <- rep(seq_along(others) + 1, each = length(values))
      indicators <- as.double(as.integer(values) == codes)
      return(matrix(indicators, length(values), dimnames = list(NULL, paste0(name, others))))
    }
    if (!is.logical(values)) check_numeric(values, paste0("The moderator '", name, "'"))
    matrix(as.double(values), dimnames = list(NULL, name))
  }, frame, names(frame))
  do.call(cbind, unname(blocks))
}
