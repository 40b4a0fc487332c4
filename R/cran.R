# Sets the CRAN packages' results below ours.

add_cran_rows <- function(columns, input, options) {
  ours <- as_frame(columns)
  ours$package <- "bdmeta"
  ours$version <- package_version_of("bdmeta")
  ours[c("difference", "difference.lb", "difference.ub")] <- NA_real_
  versions <- lapply(with_names(names(cran_packages), names(cran_packages)), package_version_of)
  keys <- distinct(input[["by"]])
  group <- if (is.null(keys)) rep(1L, nrow(ours)) else positions(ours$group, keys)
  members <- if (!is.null(keys)) split(seq_along(input$by), positions(input$by, keys))
  blocks <- lapply(runs_of(paste(group, ours[["subgroup"]], ours$method)), function(rows) {
    part <- if (is.null(keys)) input else select_rows(input, members[[group[rows[1]]]])
    beside_cran(ours[rows, ], part, options, versions)
  })
  columns <- as.list(do.call(rbind, unname(blocks)))
  columns[c(setdiff(names(columns), "note"), "note")]
}

runs_of <- function(keys) {
  split(seq_along(keys), cumsum(c(TRUE, keys[-1] != keys[-length(keys)])))
}

package_version_of <- function(package) {
  if (!suppressMessages(requireNamespace(package, quietly = TRUE))) {
    return(NA_character_)
  }
  utils::packageDescription(package)$Version
}

# `own` is our rows for one method on one set of studies.
beside_cran <- function(own, input, options, versions) {
  method <- own$method[1]
  packages <- names(Filter(function(package) method %in% package$methods, cran_packages))
  # Where the studies cannot be analysed, our row already says why.
  d <- if (length(packages) > 0) {
    tryCatch(peer_studies(own, input, options), bdmeta_error = function(e) NULL)
  }
  theirs <- lapply(if (!is.null(d)) packages, function(package) {
    cran_rows(own, package, versions[[package]], d)
  })
  do.call(rbind, c(list(own), theirs))
}

# Every package gets the studies that our method used, whichever others BD could not.
peer_studies <- function(own, input, options) {
  subgroup <- own[["subgroup"]][1]
  choice <- list(
    within = if (!is.null(subgroup) && !is.na(subgroup)) as_text(subgroup),
    peto = if (own$method[1] == "PETO") 1
  )
  if (!is.null(input[["frame"]])) input <- with_formula_design(input, own$method[1])
  d <- ask_java("peer_studies", study_fields(input), choice)
  d["mods"] <- list(if (length(d$mods) > 0) matrix(d$mods, length(d$yi)))
  c(d, list(intercept = input$intercept), options)
}

cran_rows <- function(own, package, version, d) {
  result <- if (is.na(version)) {
    list(note = paste(package, "is not installed."))
  } else {
    run_quietly(package, own$method[1], d, nrow(own))
  }
  rows <- own
  for (name in setdiff(names(own), c("group", "subgroup", "method", "term", "k", "measure"))) {
    values <- if (is.null(result[[name]])) NA else result[[name]]
    rows[[name]] <- as.vector(values, typeof(own[[name]]))
  }
  rows$package <- package
  rows$version <- version
  rows$difference <- rows$estimate - own$estimate
  rows$difference.lb <- rows$ci.lb - own$ci.lb
  rows$difference.ub <- rows$ci.ub - own$ci.ub
  notes <- c(disagreement(own, rows, d, result[["logLik"]]), result[["note"]])
  rows$note <- paste(notes, collapse = " ")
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
      utils::capture.output(suppressMessages(
        fit <- withCallingHandlers(cran_packages[[package]]$fit(d, method), warning = keep)
      ))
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

# Estimates count as different beyond a thousandth of the interval's width. For the robust models,
# each side's log-likelihood is the one that it `reported`.
disagreement <- function(own, theirs, d, reported = NULL) {
  if (!isTRUE(any(abs(theirs$difference) > 1e-3 * (own$ci.ub - own$ci.lb)))) {
    return(NULL)
  }
  method <- own$method[1]
  restricted <- method %in% c("REML", "HK", "SJ", "KR", "APX")
  values <- if (method %in% c("TDIST", "MIXTURE")) {
    mods <- d$mods
    c(bdmeta(yi = d$yi, sei = d$sei, mods = mods, method = method)$logLik, reported)
  } else if (restricted || method %in% c("ML", "HT", "NB", "GS")) {
    vapply(list(own, theirs), log_likelihood_at, 0, d, restricted)
  }
  if (is.null(values)) {
    return("The estimates differ.")
  }
  values <- format_numbers(values)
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
