# Java objects as arguments, and results for the Java program that embeds R.

# A Java object as the plain R value that it stands for. Anything else stays as it is.
from_java <- function(value) {
  if (is_java_list(value)) {
    return(unlist(value))
  }
  if (!is_java_object(value)) {
    return(value)
  }
  reply <- describe_java(value)
  switch(reply$shape,
    file = read_studies(reply$path, quiet = TRUE),
    vector = java_frame(reply)[[1]],
    matrix = matrix(reply$values, reply$rows),
    frame = java_frame(reply),
    studies = java_studies(reply)
  )
}

# Renjin makes a List<Double> or List<String> a list of single values.
is_java_list <- function(value) {
  if (!is.list(value) || !is.null(attributes(value)) || length(value) == 0) {
    return(FALSE)
  }
  all_are <- function(is_kind) all(vapply(value, is_kind, NA))
  all(lengths(value) == 1) && !any(vapply(value, is.object, NA)) &&
    (all_are(is.numeric) || all_are(is.character) || all_are(is.logical))
}

describe_java <- function(value) {
  reply <- unpack(java()$describe(value))
  if (!is.null(reply[["error"]])) fail(reply$error)
  reply
}

java_frame <- function(reply) {
  if (length(reply$headers) == 0) {
    fail("The Map has no columns. Put a List or an array in it for each.")
  }
  reply[reply$logicals] <- lapply(reply[reply$logicals], function(text) text == "true")
  columns <- with_names(reply[paste0("column", seq_along(reply$headers))], reply$headers)
  check_lengths(columns)
  as_frame(columns)
}

java_studies <- function(reply) {
  studies <- java_frame(reply)
  facts <- if (length(reply$measure) > 0) list(measure = rep(reply$measure, nrow(studies)))
  studies <- with_origin(studies, as.list(facts), reply$notes, "subgroup" %in% names(studies))
  if (length(reply$moderators) > 0) {
    columns <- reply[paste0("moderator", seq_along(reply$moderators))]
    attr(studies, "moderators") <- with_names(columns, reply$moderators)
    attr(studies, "intercept") <- reply$intercept == 1
  }
  studies
}

# Called by org.bdmeta.embed.RResults, with an org.bdmeta.r.Handover.
hand_over <- function(result, form, handover) {
  request <- tryCatch(
    pack(switch(form,
      fit = fit_fields(result),
      table = table_fields(result_frame(result)),
      warnings = list(warnings = as.character(warnings_of(result)))
    )),
    bdmeta_error = function(e) pack(list(error = conditionMessage(e)))
  )
  handover$receive(request$words, request$numbers)
}
