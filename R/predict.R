predict.bdmeta <- function(object, newdata = NULL, level = object$level, newmods = NULL,
                           transf = NULL, ...) {
  refuse_extra(...)
  check_fit(object)
  at <- prediction_points(object, newdata, newmods)
  reply <- ask_about(
    object, "predict",
    level = level, points = nrow(at$matrix), at = as.double(t(at$matrix))
  )
  effects <- setdiff(names(reply), "se")
  if (!is.null(at[["offset"]])) {
    reply[effects] <- lapply(reply[effects], function(values) values + at$offset)
  }
  as_table(if (is.null(transf)) reply else transform_limits(reply[effects], match.fun(transf)))
}

prediction_points <- function(fit, newdata, newmods) {
  input <- fit$input
  width <- length(colnames(input$design))
  if (!is.null(newdata) && !is.null(newmods)) {
    fail("Both newdata and newmods are given. Give only one of them.")
  }
  at <- if (!is.null(newmods)) {
    list(matrix = as_rows(newmods, colnames(input$design)))
  } else if (is.null(newdata)) {
    at_studies(fit)
  } else if (is.null(input$model)) {
    list(matrix = matrix(0, NROW(newdata), 0))
  } else {
    new_design(input$model, newdata)
  }
  if (is.null(at$matrix)) at$matrix <- matrix(0, length(at$offset), width)
  if (any(input$offset != 0, na.rm = TRUE) && is.null(at[["offset"]])) {
    fail("To predict with an offset, put offset() in the formula and give newdata.")
  }
  at
}

at_studies <- function(fit) {
  input <- fit$input
  if (is.null(input$design) && is.null(input$offset)) {
    return(list(matrix = matrix(0, 1, 0)))
  }
  list(matrix = input$design[fit$rows, , drop = FALSE], offset = input$offset[fit$rows])
}

# The moderators and offset of new data, in the columns of the fitted design.
new_design <- function(model, newdata) {
  if (is.null(model[["terms"]])) {
    return(list(matrix = plain_matrix(new_frame(model, newdata))))
  }
  frame <- model_frame(model$terms, newdata, xlev = model$levels)
  withCallingHandlers(
    stats::.checkMFClasses(attr(model$terms, "dataClasses"), frame),
    error = function(e) fail("In newdata, ", conditionMessage(e), ". Convert it.")
  )
  full <- stats::model.matrix(model$terms, frame, contrasts.arg = model$contrasts)
  list(matrix = without_intercept(full), offset = stats::model.offset(frame))
}

new_frame <- function(model, newdata) {
  lapply(with_names(model$variables, model$variables), function(name) {
    values <- newdata[[name]]
    levels <- model$levels[[name]]
    if (is.null(values)) {
      fail("newdata has no column '", name, "'. Add it, or use newmods.")
    }
    if (is.null(levels)) {
      return(if (is.logical(values)) values else check_numeric(values, paste(name, "in newdata")))
    }
    unknown <- setdiff(as.character(values), c(levels, NA))
    if (length(unknown) > 0) {
      fail("newdata has the level '", unknown[1], "' of ", name, ", which no study has.")
    }
    structure(match(as.character(values), levels), levels = levels, class = "factor")
  })
}

as_rows <- function(newmods, moderators) {
  if (is.data.frame(newmods)) newmods <- as.matrix(newmods)
  check_numeric(newmods, "newmods")
  if (!is.matrix(newmods)) {
    newmods <- if (length(moderators) == 1) matrix(newmods) else t(newmods)
  }
  if (length(moderators) == 0) {
    fail("The fit has no moderators. Remove newmods.")
  }
  if (ncol(newmods) != length(moderators)) {
    fail("newmods needs one column for each of ", toString(moderators), ".")
  }
  if (is.null(colnames(newmods))) {
    return(newmods)
  }
  if (!setequal(colnames(newmods), moderators)) {
    fail("The columns of newmods must be named ", toString(moderators), ", or not at all.")
  }
  newmods[, moderators, drop = FALSE]
}

# A falling function swaps the limits.
transform_limits <- function(columns, transf) {
  columns <- lapply(columns, function(values) vapply(values, transf, 0))
  for (pair in list(c("ci.lb", "ci.ub"), c("pi.lb", "pi.ub"))) {
    limits <- unname(columns[pair])
    columns[pair] <- list(do.call(pmin, limits), do.call(pmax, limits))
  }
  columns
}
