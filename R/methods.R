# R's generics for reading a fit.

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

simulate.bdmeta <- function(object, nsim = 1, seed = NULL, ...) {
  refuse_extra(...)
  seed <- seed_or_draw(seed)
  effects <- matrix(ask_about(object, "resample", nsim = nsim, seed = seed)$yi, object$k)
  offset <- offset_at(object$input, object$rows)
  sets <- lapply(seq_len(nsim), function(set) effects[, set] + offset)
  sets <- as_frame(with_names(sets, paste0("sim_", seq_len(nsim))))
  attr(sets, "seed") <- seed
  sets
}
