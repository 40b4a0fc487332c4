# Requests to Java. The packing is described at its other end, in org.bdmeta.r.Message.

# Sends named vectors, leaving out those that are NULL, and gives the reply as a named list.
ask_java <- function(operation, ...) {
  reply <- exchange(c(list(operation = operation), ...))
  if (!is.null(reply[["running"]])) {
    reply <- await_java(reply)
  }
  if (!is.null(reply[["error"]])) {
    fail(reply$error)
  }
  reply
}

await_java <- function(reply) {
  on.exit(uninterrupted(exchange(list(operation = "cancel"))))
  bar <- NULL
  if (interactive() || isatty(stderr())) {
    bar <- utils::txtProgressBar(style = 3, file = stderr())
    on.exit(close(bar), add = TRUE)
  }
  while (!is.null(reply[["running"]])) {
    if (!is.null(bar)) utils::setTxtProgressBar(bar, reply$running)
    Sys.sleep(0) # Where R notices an interrupt.
    reply <- exchange(list(operation = "await"))
  }
  if (!is.null(bar) && is.null(reply[["error"]])) utils::setTxtProgressBar(bar, 1)
  reply
}

exchange <- function(fields) {
  fields <- fields[!vapply(fields, is.null, NA)]
  is_text <- vapply(fields, is.character, NA)
  is_plain <- is_text | vapply(fields, is.numeric, NA)
  if (!all(is_plain)) {
    name <- names(fields)[!is_plain][1]
    fail(name, " cannot be ", describe_type(fields[[name]]), ". See the function's help page.")
  }
  words <- unique(c(names(fields), unlist(fields[is_text], use.names = FALSE)))
  words <- words[!is.na(words)]
  fields[is_text] <- lapply(fields[is_text], match, words)
  numbers <- unlist(c(list(length(fields), is_text, lengths(fields)), fields), use.names = FALSE)
  unpack(engine$exchange(words, as.double(numbers)))
}

unpack <- function(reply) {
  numbers <- reply$numbers
  numbers[is.na(numbers)] <- NA_real_
  count <- numbers[1]
  sizes <- numbers[1 + count + seq_len(count)]
  before <- 1 + 2 * count + cumsum(sizes) - sizes
  fields <- vector("list", count)
  for (i in seq_len(count)) {
    values <- numbers[before[i] + seq_len(sizes[i])]
    fields[[i]] <- if (numbers[1 + i] == 1) reply$words[values] else values
  }
  names(fields) <- reply$words[seq_len(count)]
  fields
}

format_numbers <- function(values, digits = 6) {
  ask_java("format", list(values = values, digits = digits))$text
}
