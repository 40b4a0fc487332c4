# The level and likelihood of a call, after refusing what only the CRAN packages can do.
gather_options <- function(call, level, alpha, likelihood, random) {
  if (!identical(random, "normal")) {
    if (!isTRUE(random %in% c("t-dist", "mixture"))) {
      fail("random must be \"normal\".")
    }
    fail("bdmeta has no random = \"", random, "\". The R package metaplus has it.")
  }
  if (identical(only_one(as.list(call), c("level", "alpha")), "alpha")) {
    if (!is.numeric(alpha) || !isTRUE(alpha > 0 & alpha < 1)) {
      fail("alpha must be one number between 0 and 1, such as 0.05.")
    }
    level <- 1 - alpha
  }
  list(level = level, likelihood = choose_likelihood(likelihood))
}

choose_likelihood <- function(likelihood) {
  choose_one(likelihood, c("published", "exact"), "likelihood")
}

# metaplus takes moderators third. Taking them for an unused df would leave them out unsaid.
warn_of_unnamed_moderators <- function(call, as_typed, methods) {
  if (is.null(call[["df"]]) || "df" %in% names(as_typed) || !is.character(methods)) {
    return(invisible())
  }
  is_used <- any(toupper(methods) %in% c("BD", "BDH", "ALL"))
  if (!is_used && !grepl("df|deg|^[.][.]", deparse(call$df)[1], ignore.case = TRUE)) {
    warn("The third argument is df, which only BD and BDH use. For moderators, write mods =.")
  }
}

# metafor takes variances second. Taking them for standard errors would be silently wrong.
refuse_unnamed_variances <- function(call, as_typed) {
  second <- call[["sei"]]
  if (is.language(second) && !"sei" %in% names(as_typed)) {
    if (is_extraction(second)) second <- second[[3]]
    if (!is.call(second) && as.character(second) %in% c("vi", "sigma2")) {
      fail("The second argument is sei, the standard errors. For variances: vi = ", second, ".")
    }
  }
}
