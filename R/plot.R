plot_types <- c("forest", "profile", "region", "funnel", "variance", "leave_one_out", "cumulative")

plot.bdmeta <- function(x, type = c("forest", "profile", "region", "funnel", "variance",
                                    "leave_one_out", "cumulative"),
                        file = NULL, term = NULL, methods = x$method, ..., order = NULL) {
  refuse_extra(...)
  check_fit(x)
  type <- choose_one(type, plot_types, "type")
  order <- order_of_studies(x, substitute(order), parent.frame())
  if (!is.null(order) && type != "cumulative") fail("order is for type = \"cumulative\".")
  plot_fit(x, type, file, term, methods = methods, order = order)
}

plot.bdmeta_leave_one_out <- function(x, file = NULL, term = NULL, ...) {
  refuse_extra(...)
  plot_fit(analysis_of_all_rows(x)$fit, "leave_one_out", file, term)
}

plot.bdmeta_cumulative <- function(x, file = NULL, term = NULL, ...) {
  refuse_extra(...)
  analysis <- analysis_of_all_rows(x)
  plot_fit(analysis$fit, "cumulative", file, term, order = analysis$order)
}

analysis_of_all_rows <- function(table) {
  analysis <- analysis_of(table)
  if (is.null(analysis) || !identical(table[["estimate"]], analysis$figures$estimate)) {
    fail("These rows were changed or picked. Plot the whole result of one call.")
  }
  analysis
}

plot_fit <- function(fit, type, file, term, ...) {
  show_plot(file, fit_fields(fit), list(type = type, term = choose_term(fit, term), ...))
}

plot.bdmeta_comparison <- function(x, file = NULL, ...) {
  refuse_extra(...)
  show_plot(file, fields_of_comparison(x), list(type = "forest"))
}

# The studies, options and methods of the rows that are left.
fields_of_comparison <- function(x) {
  input <- input_of(x)
  if (is.null(x[["method"]]) || is.null(input[["by"]]) != is.null(x[["group"]])) {
    fail("The columns method and, with by =, group are needed. Keep them.")
  }
  if (!is.null(input[["by"]])) input <- select_rows(input, which(is_among(input$by, x$group)))
  methods <- list(methods = unique(x$method))
  c(study_fields(input), group_fields(input), analysis_fields(analysis_of(x)), methods)
}

plot.bdmeta_simulation <- function(x, file = NULL, ...) {
  refuse_extra(...)
  settings <- if ("rho" %in% names(x)) "rho" else "setting"
  for (name in setdiff(c(settings, "m", "method", "coverage"), names(x))) {
    fail("The plot needs the column '", name, "'. Plot a whole simulation result.")
  }
  show_plot(file, attr(x, "analysis")["level"], list(
    type = "coverage", settings = settings, setting = x[[settings]], m = x$m,
    method = as.character(x$method), coverage = x$coverage
  ))
}

# A forest of results as they are given. `summaries` has the vectors label, estimate, lower and
# upper, for the diamonds. `atransf` changes the printed numbers, and leaves the positions.
plot_forest <- function(yi, sei, slab, summaries, level = 0.95, file = NULL, title = "",
                        xlab = "Effect", footer = character(), digits = 2, at = NULL, ntick = 8,
                        alim = NULL, refline = 0, atransf = NULL) {
  fields <- list(
    type = "given", yi = yi, sei = sei, study = as_text(slab), level = level,
    summaries = as.character(summaries$label), estimates = as.double(summaries$estimate),
    lower = as.double(summaries$lower), upper = as.double(summaries$upper), title = title,
    xlab = xlab, footer = footer, digits = digits, at = as.double(at), ntick = ntick,
    alim = as.double(alim), refline = as.double(refline)
  )
  if (!is.null(atransf)) {
    if (!is.function(atransf)) fail("atransf must be a function, such as exp.")
    fields$values <- ask_java("forest_values", fields)$values
    fields$shown <- vapply(fields$values, function(value) as.double(atransf(value))[1], 0)
  }
  show_plot(file, fields)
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
