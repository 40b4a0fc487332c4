plot.bdmeta <- function(x, type = c("forest", "profile", "region"), file = NULL, term = NULL,
                        methods = x$method, ...) {
  refuse_extra(...)
  check_fit(x)
  type <- choose_one(type, c("forest", "profile", "region"), "type")
  fields <- list(type = type, term = choose_term(x, term), methods = methods)
  show_plot(file, study_fields(x$input), x[c("level", "likelihood")], fields)
}

plot.bdmeta_comparison <- function(x, file = NULL, ...) {
  refuse_extra(...)
  analysis <- analysis_of(x)
  if (is.null(analysis)) {
    fail("These rows were changed, or come from several calls. Plot the result of one call.")
  }
  input <- analysis$input
  if (is.null(x[["method"]]) || is.null(input$by) != is.null(x[["group"]])) {
    fail("The plot needs the columns method and, with by =, group. Keep them.")
  }
  groups <- NULL
  if (!is.null(input$by)) {
    input <- select_rows(input, which(input$by %in% x$group))
    keys <- group_keys(input$by)
    groups <- list(by = match(input$by, keys), keys = as_text(keys))
  }
  fields <- list(type = "forest", methods = unique(x$method))
  show_plot(file, study_fields(input), analysis[c("level", "likelihood")], groups, fields)
}

plot.bdmeta_simulation <- function(x, file = NULL, ...) {
  refuse_extra(...)
  show_plot(file, table_fields(x), attr(x, "analysis")["level"], list(type = "coverage"))
}

# Gives the plot's natural size in inches.
show_plot <- function(file, ...) {
  if (is.null(file) && !can_draw()) {
    fail("bdmeta cannot draw on a device in Renjin. Use plot() with file = \"plot.svg\".")
  }
  layout <- ask_java("plot", list(file = if (!is.null(file)) absolute_path(file, "file")), ...)
  if (is.null(file)) draw_marks(layout)
  invisible(c(width = layout$width, height = layout$height) / pixels_per_inch)
}

pixels_per_inch <- 96

draw_marks <- function(layout) {
  old <- graphics::par(mar = c(0, 0, 0, 0), xpd = NA)
  on.exit(graphics::par(old))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  graphics::plot.new()
  graphics::plot.window(c(0, layout$width), c(layout$height, 0), xaxs = "i", yaxs = "i", asp = 1)
  inches_per_pixel <- min(graphics::par("pin") / c(layout$width, layout$height))
  cex_per_pixel <- 72 * inches_per_pixel / (graphics::par("ps") * graphics::par("cex"))
  before <- cumsum(layout$points) - layout$points
  for (i in which(layout$points > 0)) {
    x <- layout$x[before[i] + seq_len(layout$points[i])]
    y <- layout$y[before[i] + seq_len(layout$points[i])]
    switch(layout$shape[i],
      line = graphics::lines(
        x, y,
        col = layout$colour[i], lty = if (layout$dashed[i] == 1) "33" else "solid",
        lwd = layout$thickness[i] * inches_per_pixel * pixels_per_inch
      ),
      polygon = graphics::polygon(x, y, col = layout$colour[i], border = NA),
      text = graphics::text(
        x, y, layout$text[i],
        adj = c(layout$anchor[i], 0), cex = layout$size[i] * cex_per_pixel,
        font = 1 + layout$bold[i], srt = layout$angle[i], family = "sans"
      )
    )
  }
}
