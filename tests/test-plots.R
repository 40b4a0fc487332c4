source("helpers/check.R")

fit <- bdmeta(stroke)
comparison <- compare_methods(stroke)
simulation <- simulate_methods(1:2, runs = 20)

svg_of <- function(x, ...) {
  file <- tempfile(fileext = ".svg")
  plot(x, file = file, ...)
  readLines(file)
}

test("each plot is written as SVG", {
  expect_text(svg_of(fit), "<svg", "Orpington-Severe", "-15.2", "BD: ")
  expect_text(svg_of(comparison), "DL: ", "GS: ", "Prediction interval")
  expect_text(svg_of(fit, type = "profile"), "NB: 95% limits [-36.44, 5.72]")
  expect_text(svg_of(fit, type = "region"), "joint confidence region")
  expect_text(svg_of(simulation), "Setting 2", "Coverage")
})

test("a plot shows the rows that were kept", {
  rows <- compare_methods(stroke, by = rep(c("first", "second", "third"), 3))
  svg <- svg_of(rows[rows$group != "second" & rows$method == "HT", ])
  expect_text(svg, "first", "third", "HT: ")
  expect(!any(grepl("second|DL: ", svg)))
})

test("a plot's file must be SVG, in a folder that exists", {
  expect_refusal(plot(fit, file = tempfile(fileext = ".png")), ".svg")
  expect_refusal(plot(fit, file = file.path(tempfile(), "a.svg")), "folder")
  expect_refusal(plot(fit, type = "funnel"), "type")
})

test("plot() draws the same text on the current device", {
  if (on_renjin) {
    expect_refusal(plot(fit), "file =")
  } else {
    file <- tempfile(fileext = ".pdf")
    grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
    margins <- graphics::par("mar")
    plot(comparison)
    plot(fit, type = "region")
    plot(simulation)
    bdmeta(stroke, plotci = TRUE)
    expect_same(graphics::par("mar"), margins)
    grDevices::dev.off()
    text <- iconv(readLines(file, warn = FALSE), "latin1", "UTF-8")
    expect_text(text, "Orpington-Severe", "joint confidence", "Setting 2", "Profile log-likelihood")
  }
})

finish()
