update.bdmeta <- function(object, formula, ..., evaluate = TRUE) {
  check_fit(object)
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  call <- object$call
  if (!missing(formula)) {
    call <- update_formula(call, formula, parent.frame())
  }
  # The options are the fit's own, whatever the variables that gave them hold by now.
  kept <- intersect(c("method", "level", "likelihood"), sub("^alpha$", "level", names(call)))
  call <- update_arguments(update_arguments(call, unclass(object)[kept]), changes)
  if (!evaluate) {
    return(call)
  }
  if (!missing(formula) || !all(names(changes) %in% c("method", "level", "likelihood"))) {
    return(eval(call, parent.frame()))
  }
  refit_stored(object, call, ...)
}

update_arguments <- function(call, changes) {
  if (sum(nzchar(names(changes))) < length(changes)) {
    fail("Name each argument that update() is to change.")
  }
  parts <- as.list(call)
  if (any(c("level", "alpha") %in% names(changes))) {
    parts <- parts[!names(parts) %in% c("level", "alpha")]
  }
  for (name in names(changes)) parts[[name]] <- changes[[name]]
  as.call(parts)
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
