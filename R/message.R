# Requests to Java. The packing is described at its other end, in org.bdmeta.r.Wire.

# Sends named vectors, leaving out those that are NULL, and gives the reply as a named list. The
# reply's field "warnings" is warned of.
ask_java <- function(operation, ...) {
  request <- pack(c(list(operation = operation), ...))
  reply <- NULL
  on.exit(if (!is.null(reply[["job"]])) uninterrupted(ask_of_job("cancel", reply)))
  # An interrupt before the ticket is in hand would leave the work running.
  uninterrupted(reply <- exchange(request))
  if (!is.null(reply[["job"]])) {
    reply <- await_java(reply)
  }
  if (!is.null(reply[["error"]])) {
    fail(reply$error)
  }
  warn(reply[["warnings"]])
  reply
}

# Java answers four times a second. Work that is over within one shows no bar.
await_java <- function(reply) {
  is_watched <- interactive() || isatty(stderr())
  bar <- NULL
  on.exit(if (!is.null(bar)) close(bar))
  answers <- 1
  while (!is.null(reply[["job"]])) {
    if (is_watched && answers == 4) bar <- utils::txtProgressBar(style = 3, file = stderr())
    if (!is.null(bar)) utils::setTxtProgressBar(bar, reply$running)
    Sys.sleep(0) # Where R notices an interrupt.
    reply <- ask_of_job("await", reply)
    answers <- answers + 1
  }
  if (!is.null(bar) && is.null(reply[["error"]])) utils::setTxtProgressBar(bar, 1)
  reply
}

ask_of_job <- function(operation, reply) {
  exchange(pack(list(operation = operation, job = reply$job)))
}

exchange <- function(request) {
  unpack(java()$exchange(request))
}

pack <- function(fields) {
  is_given <- is_text <- logical(length(fields))
  for (i in seq_along(fields)) {
    values <- fields[[i]]
    is_given[i] <- !is.null(values)
    is_text[i] <- is.character(values)
    if (is_given[i] && !is_text[i] && !is.numeric(values)) {
      name <- names(fields)[i]
      fail(name, " cannot be ", describe_type(values), ". See the function's help page.")
    }
  }
  text <- index_text(unlist(fields[is_text], use.names = FALSE))
  fields <- fields[is_given]
  is_text <- is_text[is_given]
  sizes <- lengths(fields, use.names = FALSE)
  is_apart <- !is_text & goes_apart(sizes)
  head <- as.double(c(length(fields), is_text + 2 * is_apart, sizes))
  numbers <- unlist(c(list(head, text$places), fields[!is_text & !is_apart]), use.names = FALSE)
  list(words = c(names(fields), text$words), numbers = numbers, apart = fields[is_apart])
}

unpack <- function(reply) {
  words <- reply[[1]]
  fields <- reply[-(1:2)]
  for (i in reply[[2]]) fields[[i]] <- words[fields[[i]]]
  names(fields) <- words[seq_along(fields)]
  fields
}

format_numbers <- function(values, digits = 6) {
  ask_java("format", list(values = values, digits = digits))$text
}
