# Makes Renjin behave as Rscript does. Through javax.script it shows neither values nor warnings,
# has no arguments, and ignores quit(). The other end is ScriptRun, whose objects run() is given.

replace_in_base <- function(name, value) {
  for (place in list(baseenv(), .BaseNamespaceEnv)) {
    unlockBinding(name, place)
    assign(name, value, place)
  }
}

show_warning <- function(w) {
  level <- getOption("warn", 0)
  # From 2 on, Renjin itself makes it an error, which the script can still catch.
  if (level < 2) {
    if (level >= 0) cat("Warning: ", conditionMessage(w), "\n", sep = "", file = stderr())
    invokeRestart("muffleWarning")
  }
}

# The script's functions that are under way, as far as the first that only signals or handles.
called_functions <- function(depth) {
  heads <- lapply(as.list(sys.calls())[-seq_len(depth)], function(call) call[[1]])
  names <- vapply(heads, function(head) if (is.name(head)) as.character(head) else "", "")
  last <- min(which(names %in% c("stop", "fail", "called_functions"))) - 1
  names <- names[seq_len(last)]
  plumbing <- grepl("^$|^(tryCatch|doTryCatch|with(CallingHandlers|Visible)|keeping_warn)", names)
  names <- names[!plumbing]
  if (length(names) > 8) names <- c(names[1:4], "...", rev(rev(names)[1:3]))
  paste(names, collapse = " -> ")
}

# Renjin's source references leave out statements that end with a semicolon.
line_of <- function(source, statement) {
  lines <- strsplit(source, "\n", fixed = TRUE)[[1]]
  first <- 1L
  for (last in seq_along(lines)) {
    count <- tryCatch(length(parse(text = lines[first:last])), error = function(e) NA)
    if (!is.na(count)) {
      statement <- statement - count
      if (statement <= 0) break
      first <- last + 1L
    }
  }
  first
}

run <- function(source, arguments, reached, calls, exit_status, never) {
  quit <- function(save = "default", status = 0, runLast = TRUE) { # nolint: object_name_linter.
    code <- suppressWarnings(as.integer(status)[1])
    last <- get0(".Last", globalenv(), mode = "function", inherits = FALSE)
    if (runLast && !is.null(last)) last()
    exit_status$complete(if (is.na(code)) 0L else code)
    never$await()
  }
  replace_in_base("quit", quit)
  replace_in_base("q", quit)
  replace_in_base("commandArgs", function(trailingOnly = FALSE) { # nolint: object_name_linter.
    before <- match("--args", arguments, length(arguments))
    if (trailingOnly) arguments[-seq_len(before)] else arguments
  })

  evaluate <- function(statement, where = globalenv()) {
    withCallingHandlers(
      withVisible(eval(statement, where, globalenv())),
      warning = show_warning, error = function(e) calls$set(called_functions(depth + 1L))
    )
  }
  depth <- evaluate(quote((function() sys.nframe())()))$value - 1L
  # A script tells that it is run, and not sourced, by sys.nframe() == 0.
  frames <- function() if (sys.nframe() - 1L == depth) 0L else sys.nframe() - 1L
  attach(list(sys.nframe = frames), name = "bdmeta:run", warn.conflicts = FALSE)

  statements <- parse(text = source)
  for (i in seq_along(statements)) {
    reached$set(i)
    calls$set("")
    result <- evaluate(statements[[i]])
    if (result$visible) evaluate(quote(base::print(x)), list(x = result$value))
  }
  quit()
}

list(run = run, locate = function(source, statement, line) line$set(line_of(source, statement)))
