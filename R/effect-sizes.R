effect_sizes <- function(m1i, sd1i, n1i, m2i, sd2i, n2i, data = NULL, measure = NULL, ...,
                         ri, ni, slab) {
  refuse_extra(...)
  env <- parent.frame()
  given <- as.list(matched_call(effect_sizes, sys.call(), env))[-1]
  data <- check_data(data)
  roles <- intersect(summary_roles, names(given))
  columns <- lapply(with_names(roles, roles), function(role) evaluate(given, role, data, env))
  if (is.data.frame(columns[["m1i"]]) && is.null(data)) {
    data <- columns$m1i
    columns$m1i <- NULL
  }
  if (length(columns) == 0 && is.list(data)) {
    columns <- unclass(data)[names(data) %in% summary_roles]
  }
  if (length(columns) == 0) {
    fail("No summaries are given. Give m1i, sd1i, n1i, m2i, sd2i and n2i; or ri and ni.")
  }
  if (!is.null(measure) && !isTRUE(toupper(measure) %in% c("MD", "SMD", "ZCOR"))) {
    fail("measure must be \"MD\", \"SMD\" or \"ZCOR\". For others, use metafor::escalc().")
  }
  columns <- as_numbers(columns)
  slab <- evaluate(given, "slab", data, env)
  labels <- if (is.null(slab)) known_labels(NULL, data, length(columns[[1]])) else slab
  reply <- ask_java("effect_sizes", columns, list(measure = measure, study = as_text(labels)))
  with_effects(if (is.data.frame(data)) data, c(if (!is.null(slab)) list(study = slab), reply))
}

with_effects <- function(frame, reply) {
  effects <- reply[names(reply) %in% c("study", "yi", "sei", "df")]
  if (is.null(frame)) {
    frame <- as_frame(effects)
  } else {
    check_lengths(list(data = seq_len(nrow(frame)), `the summaries` = reply$yi))
    frame[names(effects)] <- effects
    # Variances of other effects must not stay behind.
    if ("vi" %in% names(frame)) frame$vi <- reply$sei^2
  }
  attr(frame, "measure") <- reply$measure
  frame
}
