print.bdmeta <- function(x, digits = 4, ...) {
  print_fit(x, digits = digits)
  invisible(x)
}

summary.bdmeta <- function(object, ...) {
  refuse_extra(...)
  class(object) <- c("summary.bdmeta", "bdmeta")
  object
}

print.summary.bdmeta <- function(x, digits = 4, ...) {
  print_fit(x, digits = digits, full = 1)
  invisible(x)
}

print_fit <- function(fit, ...) {
  if (!is.null(fit$label)) cat(fit$label, "\n", sep = "")
  cat(ask_about(fit, "print_fit", ...)$text)
}
