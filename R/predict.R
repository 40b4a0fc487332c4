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
  if (setequal(colnames(newmods), moderators)) newmods[, moderators, drop = FALSE] else newmods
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

simulate.bdmeta <- function(object, nsim = 1, seed = NULL, ...) {
  refuse_extra(...)
  seed <- seed_or_draw(seed)
  effects <- matrix(ask_about(object, "resample", nsim = nsim, seed = seed)$yi, object$k)
  offset <- if (is.null(object$input$offset)) 0 else object$input$offset[object$rows]
  sets <- lapply(seq_len(nsim), function(set) effects[, set] + offset)
  sets <- as_frame(with_names(sets, paste0("sim_", seq_len(nsim))))
  attr(sets, "seed") <- seed
  sets
}
