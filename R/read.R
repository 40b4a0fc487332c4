read_studies <- function(file, columns = NULL, measure = NULL, sheet = NULL, sep = NULL,
                         dec = NULL, encoding = NULL, quiet = FALSE) {
  roles <- as.character(names(columns))
  if (length(roles) != length(columns) || any(roles == "") || anyDuplicated(roles) > 0) {
    fail("columns must name each role once, as in columns = c(yi = \"gain\", sei = \"error\").")
  }
  reply <- ask_java("read", list(
    file = if (identical(file, "-")) file else absolute_path(file, "file"),
    roles = roles, columns = as.character(columns), measure = measure, sheet = as_text(sheet),
    sep = sep, dec = dec, encoding = encoding
  ))
  if (!check_flag(quiet, "quiet")) {
    for (text in reply$messages) message(text)
  }
  warn(reply$warnings)
  in_order <- c("revman_outcome", "study", summary_roles, numeric_roles)
  known <- reply[intersect(in_order, names(reply))]
  others <- reply[startsWith(names(reply), "column")]
  # A column that has no role must not pass for one because of its header.
  taken <- union(names(known), c("study", numeric_roles))
  names(others) <- make.unique(c(taken, reply$headers))[-seq_along(taken)]
  studies <- as_frame(c(known, others))
  if (length(reply$measure) > 0) attr(studies, "measure") <- reply$measure
  studies
}
