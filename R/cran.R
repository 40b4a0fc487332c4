# Sets the CRAN packages' results below ours.

add_cran_rows <- function(columns, input, options) {
  ours <- as_frame(columns)
  ours$package <- "bdmeta"
  ours$version <- package_version_of("bdmeta")
  ours[c("difference", "difference.lb", "difference.ub")] <- NA_real_
  versions <- lapply(with_names(names(cran_packages), names(cran_packages)), package_version_of)
  keys <- unique(input$by)
  group <- if (is.null(keys)) rep(1L, nrow(ours)) else match(ours$group, keys)
  members <- split(seq_along(input$by), match(input$by, keys))
  blocks <- lapply(split(seq_len(nrow(ours)), group), function(rows) {
    part <- if (is.null(keys)) input else select_rows(input, members[[group[rows[1]]]])
    beside_cran(ours[rows, ], part, options, versions)
  })
  columns <- as.list(do.call(rbind, unname(blocks)))
  columns[c(setdiff(names(columns), "note"), "note")]
}

package_version_of <- function(package) {
  if (!suppressMessages(requireNamespace(package, quietly = TRUE))) {
    return(NA_character_)
  }
  utils::packageDescription(package)$Version
}

beside_cran <- function(ours, input, options, versions) {
  if (anyNA(ours$k)) {
    return(ours)
  }
  # Every package gets the same complete studies.
  usable <- ask_java("fit", study_fields(input), options, list(method = "FE"))
  d <- list(
    yi = usable$yi, sei = usable$sei, mods = input$design[usable$rows, , drop = FALSE],
    intercept = input$intercept, level = options$level
  )
  blocks <- list()
  for (method in unique(ours$method)) {
    own <- ours[ours$method == method, ]
    blocks <- c(blocks, list(own))
    for (package in names(cran_packages)) {
      if (method %in% cran_packages[[package]]$methods) {
        blocks <- c(blocks, list(cran_rows(own, package, versions[[package]], d)))
      }
    }
  }
  do.call(rbind, blocks)
}

cran_rows <- function(own, package, version, d) {
  result <- if (is.na(version)) {
    list(note = paste(package, "is not installed."))
  } else {
    run_quietly(package, own$method[1], d, nrow(own))
  }
  rows <- own
  for (name in c("estimate", "se", "ci.lb", "ci.ub", "pval", "tau2", "sigma2")) {
    rows[[name]] <- if (is.null(result[[name]])) NA_real_ else as.double(result[[name]])
  }
  rows$package <- package
  rows$version <- version
  rows$difference <- rows$estimate - own$estimate
  rows$difference.lb <- rows$ci.lb - own$ci.lb
  rows$difference.ub <- rows$ci.ub - own$ci.ub
  rows$note <- paste(c(disagreement(own, rows, d), result[["note"]]), collapse = " ")
  rows
}

# A package's warnings and errors go into its row's note.
run_quietly <- function(package, method, d, terms) {
  warnings <- character()
  keep <- function(w) {
    warnings <<- union(warnings, trimws(conditionMessage(w)))
    invokeRestart("muffleWarning")
  }
  result <- tryCatch(
    {
      utils::capture.output(
        fit <- withCallingHandlers(cran_packages[[package]]$fit(d, method), warning = keep)
      )
      if (length(fit$estimate) != terms) stop("it left out a term")
      fit
    },
    error = function(e) list(note = paste0(package, " failed: ", trimws(conditionMessage(e))))
  )
  if (length(warnings) > 0) {
    result$note <- c(result[["note"]], paste(package, "warned:", paste(warnings, collapse = "; ")))
  }
  result
}

# Estimates count as different beyond a thousandth of the interval's width.
disagreement <- function(own, theirs, d) {
  if (!isTRUE(any(abs(theirs$difference) > 1e-3 * (own$ci.ub - own$ci.lb)))) {
    return(NULL)
  }
  restricted <- own$method[1] %in% c("REML", "HK")
  values <- format_numbers(vapply(list(own, theirs), log_likelihood_at, 0, d, restricted))
  paste0(
    "The estimates differ. The ", if (restricted) "restricted ", "log-likelihood is ", values[1],
    " at ours and ", values[2], " at ", theirs$package[1], "'s."
  )
}

# In R, so that the referee shares no code with either side.
log_likelihood_at <- function(rows, d, restricted) {
  x <- cbind(if (d$intercept) rep(1, length(d$yi)), d$mods)
  variances <- d$sei^2 + rows$tau2[1]
  deviance <- sum(log(2 * pi * variances) + (d$yi - x %*% rows$estimate)^2 / variances)
  if (restricted) {
    log_det <- function(square) as.double(determinant(square)$modulus)
    deviance <- deviance + log_det(crossprod(x / sqrt(variances))) - log_det(2 * pi * crossprod(x))
  }
  -deviance / 2
}
