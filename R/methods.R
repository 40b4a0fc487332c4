# R's generics for reading and refitting a fit.

coef.bdmeta <- function(object, ...) {
  object$estimate
}

vcov.bdmeta <- function(object, ...) {
  object$vcov
}

nobs.bdmeta <- function(object, ...) {
  object$k
}

fitted.bdmeta <- function(object, ...) {
  with_names(object$fitted.values, object$slab)
}

weights.bdmeta <- function(object, ...) {
  refuse_extra(...)
  with_names(object$weights, object$slab)
}

residuals.bdmeta <- function(object, type = c("response", "pearson", "working"), ...) {
  refuse_extra(...)
  type <- choose_one(type, c("response", "pearson", "working"), "type")
  scale <- if (type == "pearson") sqrt(object$tau2 + object$within) else 1
  (object$yi - fitted(object)) / scale
}

confint.bdmeta <- function(object, parm, level = object$level, ...) {
  refuse_extra(...)
  terms <- names(object$estimate)
  reply <- ask_about(object, "fit", level = level)
  limits <- rbind(cbind(reply$ci.lb, reply$ci.ub), reply$tau2.ci)
  tails <- paste(format_numbers(50 + c(-50, 50) * level), "%")
  dimnames(limits) <- list(c(terms, "tau2"), tails)
  limits[if (missing(parm)) terms else choose_terms(rownames(limits), parm, "parm"), , drop = FALSE]
}

as.data.frame.bdmeta <- function(x, ...) {
  count <- length(x$estimate)
  x$term <- names(x$estimate)
  x$note <- paste(x$notes, collapse = " ")
  as_frame(lapply(unclass(x)[comparison_columns], function(values) rep_len(unname(values), count)))
}

update.bdmeta <- function(object, formula, ..., evaluate = TRUE) {
  check_fit(object)
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (length(changes) > 0 && (is.null(names(changes)) || any(names(changes) == ""))) {
    fail("Name each argument that update() is to change.")
  }
  call <- object$call
  if (!missing(formula)) {
    call <- update_formula(call, formula, parent.frame())
  }
  if (any(c("level", "alpha") %in% names(changes))) {
    call <- call[!names(call) %in% c("level", "alpha")]
  }
  parts <- as.list(call)
  for (name in names(changes)) parts[[name]] <- changes[[name]]
  call <- as.call(parts)
  if (!evaluate) {
    return(call)
  }
  if (!missing(formula) || !all(names(changes) %in% c("method", "level", "likelihood"))) {
    return(eval(call, parent.frame()))
  }
  refit_stored(object, call, ...)
}

# The studies stored in the fit serve, so this works where the call's data no longer exist.
refit_stored <- function(fit, call, method = fit$method, level = fit$level,
                         likelihood = fit$likelihood) {
  options <- list(level = level, likelihood = choose_likelihood(likelihood))
  fit_input(fit$input, method, options, call, fit$label, fit$justfit)
}

update_formula <- function(call, change, env) {
  for (name in intersect(c("mods", effect_names), names(call))) {
    old <- tryCatch(eval(call[[name]], env), error = function(e) NULL)
    if (inherits(old, "formula")) {
      # With nothing on the left, "." there has nothing to stand for.
      if (length(old) == 2 && length(change) == 3) change[[2]] <- NULL
      call[[name]] <- stats::update.formula(old, change)
      return(call)
    }
  }
  fail("This fit was not given a formula. Change its moderators with mods =.")
}
