effect_sizes <- function(m1i, sd1i, n1i, m2i, sd2i, n2i, data = NULL, measure = NULL, ...,
                         ri, ni, slab, level = 0.95) {
  env <- parent.frame()
  given <- as.list(matched_call(effect_sizes, sys.call(), env))[-1]
  keeping_warnings({
    data <- check_data(data)
    columns <- given_roles(given, data, env)
    if (is.data.frame(columns[["m1i"]]) && is.null(data)) {
      data <- columns$m1i
      columns$m1i <- NULL
    }
    fields <- if (length(columns) == 0) whole_frame_fields(data) else as_numbers(columns)
    slab <- evaluate(given, "slab", data, env)
    labels <- if (is.null(slab)) known_labels(NULL, data, length(fields[[1]])) else slab
    options <- list(measure = measure, level = level, study = as_text(labels))
    reply <- ask_java("effect_sizes", fields, options)
    # Not warnings, which would outlast a change of measure. Each analysis gives its own.
    for (text in reply$messages) message(text)
    frame <- if (is.data.frame(data)) data
    for (name in intersect(reply$spent, names(frame))) frame[[name]] <- NULL
    added <- c(if (!is.null(slab)) list(study = slab), fields[reply$needed])
    with_effects(frame, reply, added)
  })
}

# Every role can be given by its name; those that Java has beyond the first few come in the dots.
given_roles <- function(given, data, env) {
  extra <- given[!names(given) %in% c(roles()$numeric, names(formals(effect_sizes)))]
  do.call(refuse_extra, extra)
  names <- intersect(roles()$numeric, names(given))
  lapply(with_names(names, names), function(role) evaluate(given, role, data, env))
}

whole_frame_fields <- function(data) {
  if (!is.list(data) || !any(names(data) %in% roles()$numeric)) {
    fail(
      "No summaries are given. Give m1i, sd1i, n1i, m2i, sd2i and n2i; or ai, n1i, ci and n2i; ",
      "or others that ?effect_sizes lists."
    )
  }
  others <- unclass(data)[names(data) %in% setdiff(roles()$numeric, roles()$summaries)]
  columns <- c(without_idle_text(summary_columns(data)), Filter(is.numeric, others))
  facts <- if (is.data.frame(data)) origin_of(data)$facts
  carried <- summary_columns(facts)
  columns <- c(columns, carried[!names(carried) %in% names(columns)])
  # A review's outcomes keep their own measures.
  if (is.null(facts[["total"]])) facts <- NULL
  c(study_fields(list(columns = as_numbers(columns), facts = facts, intercept = TRUE)), whole = 1)
}

with_effects <- function(frame, reply, added = NULL) {
  effects <- c(added, reply[names(reply) %in% c("yi", "sei", "df")])
  old <- if (!is.null(frame)) origin_of(frame)
  if (is.null(frame)) {
    frame <- as_frame(effects)
  } else {
    check_lengths(list(data = seq_len(nrow(frame)), `the summaries` = reply$yi))
    frame[names(effects)] <- effects
    # Variances of other effects must not stay behind.
    if ("vi" %in% names(frame)) frame$vi <- reply$sei^2
    if ("revman_measure" %in% names(frame)) frame$revman_measure <- reply$fact.measure
  }
  facts <- old$facts
  facts[names(facts_in(reply))] <- facts_in(reply)
  facts$measure <- reply[["fact.measure"]]
  warnings <- unique(c(old$warnings, reply[["table.warnings"]]))
  with_origin(frame, as.list(facts), warnings, !is.null(old$subgroup))
}

facts_in <- function(reply) {
  facts <- reply[startsWith(names(reply), "fact.")]
  with_names(facts, substring(names(facts), 6))
}
