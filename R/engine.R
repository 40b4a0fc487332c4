# The only file that knows whether this is Renjin or GNU R.

engine <- new.env()

on_renjin <- function() {
  identical(R.Version()$engine, "Renjin")
}

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  if (on_renjin()) {
    engine$exchange <- connect_renjin()
  } else {
    engine$exchange <- connect_rjava(libname, pkgname)
  }
  register_tidiers()
}

# Each connection is a function from a packed request to a packed reply.
connect_renjin <- function() {
  imported <- new.env()
  # Built as a call, since import() is unknown to R CMD check.
  eval(call("import", as.name("org.bdmeta.r.Bridge")), imported)
  bridge <- imported$Bridge$new()
  function(words, numbers) {
    numbers <- bridge$exchange(words, numbers)
    list(words = bridge$words(), numbers = numbers)
  }
}

connect_rjava <- function(libname, pkgname) {
  parameters <- getOption("java.parameters")
  # rJava's default of 512 MB is too small for 100,000 groups. Java takes only what it uses.
  if (is.null(parameters) || identical(parameters, "-Xmx512m")) {
    parameters <- "-XX:MaxRAMPercentage=50"
    # The default collector slows by = down. Java refuses to be given two.
    if (!any(grepl("Use.*GC", Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))))) {
      parameters <- c(parameters, "-XX:+UseSerialGC")
    }
  }
  rJava::.jpackage(pkgname, lib.loc = libname, parameters = parameters)
  bridge <- rJava::.jnew("org/bdmeta/r/Bridge")
  function(words, numbers) {
    numbers <- rJava::.jcall(bridge, "[D", "exchange", enc2utf8(words), numbers)
    list(words = rJava::.jcall(bridge, "[Ljava/lang/String;", "words"), numbers = numbers)
  }
}

# As match.call(). Renjin's does not look into a `...` that a wrapper passes on.
matched_call <- function(definition, call, env) {
  parts <- as.list(call)
  dots <- which(vapply(parts, identical, NA, quote(...)))
  if (length(dots) == 1) {
    passed <- eval(as.call(list(unevaluated, quote(...))), env)
    references <- lapply(sprintf("..%d", seq_along(passed)), as.name)
    parts <- append(parts[-dots], with_names(references, names(passed)), dots - 1)
  }
  match.call(definition, as.call(parts))
}

# Java's working folder is not R's.
absolute_path <- function(path, name) {
  if (!is.character(path) || length(path) != 1 || is.na(path)) {
    fail(name, " must be the name of one file.")
  }
  path <- path.expand(path)
  if (grepl("^(/|\\\\|[A-Za-z]:)", path)) path else file.path(local_path(getwd()), path)
}

# Renjin gives folders as file:// addresses.
local_path <- function(path) {
  if (startsWith(path, "file://")) utils::URLdecode(substring(path, 8)) else path
}

# A second Ctrl-C must not cut a clean-up short. Renjin has no such interrupts.
uninterrupted <- function(code) {
  if (on_renjin()) code else suspendInterrupts(code)
}

can_draw <- function() {
  !on_renjin()
}
