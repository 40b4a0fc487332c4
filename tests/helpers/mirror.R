# The values for metaplus and pimeta in reference/mirror, and what their emulations' tests share.

mirror_rows <- function(name) {
  utils::read.csv(file.path("reference", "mirror", name), colClasses = "character")
}

mirror_case <- function(case) {
  read_reference(file.path("mirror", "cases", paste0(case, ".csv")))
}

# The text of the SVG file that `draw` writes.
drawn <- function(draw) {
  file <- tempfile(fileext = ".svg")
  draw(file)
  readLines(file, warn = FALSE)
}

real_function <- function(package, name) {
  need_package(package)
  getExportedValue(package, name)
}
