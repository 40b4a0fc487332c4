# An expression as GNU R's deparse() writes it. Terms are named so, and Renjin's deparse() spaces
# operators otherwise and writes numbers in the JVM's locale.

as_code <- function(expression) {
  if (is.name(expression)) as.character(expression) else code_of(expression)
}

code_of <- function(x) {
  if (is.call(x)) {
    code_of_call(x[[1]], as.list(x)[-1])
  } else if (is.name(x)) {
    quoted_name(as.character(x))
  } else if (is.double(x) && length(x) == 1 && is.finite(x)) {
    ask_java("literal", list(value = x))$text
  } else {
    deparse(x)[1]
  }
}

quoted_name <- function(name) {
  if (name == "" || name == make.names(name)) name else paste0("`", name, "`")
}

tight_operators <- c("/", "^", ":", "::", ":::", "$", "@", "%%", "%/%")
spaced_operators <- c("+", "-", "*", "<", ">", "<=", ">=", "==", "!=", "&", "|", "&&", "||", "~")

code_of_call <- function(head, arguments) {
  name <- if (is.name(head)) as.character(head) else ""
  parts <- vapply(seq_along(arguments), function(i) code_of(arguments[[i]]), "")
  titles <- names(arguments)
  if (!is.null(titles)) parts <- ifelse(titles == "", parts, paste(titles, "=", parts))
  if (name %in% c("[", "[[")) {
    paste0(parts[1], name, paste(parts[-1], collapse = ", "), gsub("[", "]", name, fixed = TRUE))
  } else if (name %in% c("-", "+", "!", "~") && length(parts) == 1) {
    paste0(name, parts)
  } else if (name %in% tight_operators) {
    paste(parts, collapse = name)
  } else if (name %in% spaced_operators || startsWith(name, "%")) {
    paste(parts[1], name, parts[2])
  } else {
    paste0(if (name != "(") code_of(head), "(", paste(parts, collapse = ", "), ")")
  }
}
