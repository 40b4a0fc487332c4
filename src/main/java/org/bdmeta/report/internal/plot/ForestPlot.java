package org.bdmeta.report.internal.plot;

import static org.bdmeta.report.internal.plot.Sketch.LEFT;
import static org.bdmeta.report.internal.plot.Sketch.LINE_HEIGHT;
import static org.bdmeta.report.internal.plot.Sketch.MARGIN;
import static org.bdmeta.report.internal.plot.Sketch.RIGHT;
import static org.bdmeta.report.internal.plot.Sketch.bold;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Prediction;
import org.bdmeta.report.internal.Lettering;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Forest.Pooled;
import org.bdmeta.report.internal.plot.Forest.Study;
import org.bdmeta.report.internal.plot.Forest.Weights;
import org.bdmeta.report.internal.plot.Mark.Stroke;

/** Lays out a forest plot from top to bottom: labels, intervals, their figures, then weights. */
public final class ForestPlot {
  private static final int MOST_ROWS = 5000;
  private static final double ROW = 20;
  private static final double GAP = 18;
  private static final double WIDEST_LABEL = 330;
  private static final double AXIS_LENGTH = 320;
  private static final double LARGEST_SQUARE = 8;
  private static final double DIAMOND = 6;
  private static final double ARROW = 4;
  private static final String SQUARE = "#a6a6a6";
  private static final String PREDICTION = "Prediction interval";

  private final Forest forest;
  private final EffectScale scale;
  private final Axis axis;
  private final double figuresEnd;
  private final double width;
  private final Sketch sketch = new Sketch();
  private double y = MARGIN;

  private ForestPlot(Forest forest) {
    this.forest = forest;
    scale = new EffectScale(forest.studies().measure().orElse(Measure.MD), forest.medianInterval());
    double labels =
        widest(
            forest.rows().stream().map(Study::label),
            forest.pooled().stream().map(ForestPlot::name),
            "Method");
    double start = MARGIN + Math.min(WIDEST_LABEL, labels) + GAP;
    axis = new Axis(forest.range(), start, start + AXIS_LENGTH);
    figuresEnd =
        axis.end()
            + GAP
            + widest(
                forest.rows().stream().map(this::figures),
                forest.pooled().stream().map(this::figures),
                figuresHeader());
    double weights = forest.weights().stream().mapToDouble(ForestPlot::widthOf).sum();
    double predictions =
        widest(Stream.empty(), forest.pooled().stream().map(this::prediction), PREDICTION);
    width = figuresEnd + Math.max(weights, GAP + predictions) + MARGIN;
  }

  public static Drawing of(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    checkSize(studies.size());
    return new ForestPlot(Forest.of(analysis, studies, methods)).layOut();
  }

  static void checkSize(int rows) {
    if (rows > MOST_ROWS) {
      throw new InvalidInputException(
          "A forest plot can have at most " + MOST_ROWS + " rows. Plot fewer studies or groups.");
    }
  }

  Drawing layOut() {
    if (!forest.weights().isEmpty()) {
      sketch.label(width - MARGIN, nextRow(LINE_HEIGHT), "Weight (%)", bold(RIGHT));
    }
    double header = header("Study");
    drawWeights(header, -1);
    double top = y;
    for (int i = 0; i < forest.rows().size(); i++) {
      drawStudy(i);
    }
    y += ROW / 2;
    sketch.label(width - MARGIN, header("Method"), PREDICTION, bold(RIGHT));
    forest.pooled().forEach(this::drawPooled);
    y += ROW / 4;
    if (axis.range().contains(0)) {
      sketch.segment(axis.pixel(0), top, axis.pixel(0), y, Sketch.GUIDE);
    }
    axis.drawBelow(sketch, y, scale.ticks(axis.range()), axisTitle());
    y += Axis.DEPTH;
    for (String note : caption()) {
      y = sketch.paragraph(y, width - 2 * MARGIN, note, LEFT);
    }
    return sketch.toDrawing("Forest plot", width, y + MARGIN);
  }

  private double header(String first) {
    double middle = nextRow(ROW);
    sketch.label(MARGIN, middle, first, bold(LEFT));
    sketch.label(figuresEnd, middle, figuresHeader(), bold(RIGHT));
    sketch.segment(MARGIN, y, width - MARGIN, y, Sketch.THIN);
    y += 3;
    return middle;
  }

  private void drawStudy(int index) {
    Study study = forest.rows().get(index);
    double middle = labelledRow(study.label(), figures(study));
    if (axis.range().contains(study.effect())) {
      double size = 0.5;
      if (!forest.weights().isEmpty()) {
        List<Double> shares = forest.weights().get(0).shares();
        size = Math.sqrt(shares.get(index) / Collections.max(shares));
      }
      double radius = Math.max(2.5, LARGEST_SQUARE * size);
      sketch.marker(axis.pixel(study.effect()), middle, radius, 4, 1.0 / 8, SQUARE);
    }
    // On top, so that an interval shorter than its square can be seen.
    drawInterval(study.interval(), middle, Sketch.THIN);
    drawWeights(middle, index);
  }

  /** A study's weights, or for study -1 their headers. */
  private void drawWeights(double middle, int study) {
    double right = width - MARGIN;
    for (int i = forest.weights().size() - 1; i >= 0; i--) {
      Weights column = forest.weights().get(i);
      if (study < 0) {
        sketch.label(right, middle, name(column), bold(RIGHT));
      } else {
        double percent = 100 * column.shares().get(study);
        sketch.label(right, middle, percent < 0.05 ? "<0.1" : Numbers.fixed(percent, 1), RIGHT);
      }
      right -= widthOf(column);
    }
  }

  private void drawPooled(Pooled pooled) {
    double middle = labelledRow(name(pooled), figures(pooled));
    sketch.label(width - MARGIN, middle, prediction(pooled), RIGHT);
    Prediction at = pooled.prediction();
    String colour = Sketch.colourOf(pooled.fit().method());
    drawInterval(at.predictionInterval(), middle, new Stroke(colour, 1.5, true));
    if (!Double.isNaN(at.confidenceInterval().width())) {
      double centre = axis.pixel(at.estimate());
      // At least a pixel on each side, so that a precise result stays visible.
      double left = Math.min(centre - 1, axis.clamped(at.confidenceInterval().lower()));
      double right = Math.max(centre + 1, axis.clamped(at.confidenceInterval().upper()));
      sketch.polygon(
          new double[] {left, centre, right, centre},
          new double[] {middle, middle - DIAMOND, middle, middle + DIAMOND},
          colour);
    }
  }

  private void drawInterval(Interval interval, double middle, Stroke stroke) {
    if (Double.isNaN(interval.width())) {
      return;
    }
    sketch.segment(
        axis.clamped(interval.lower()), middle, axis.clamped(interval.upper()), middle, stroke);
    if (interval.lower() < axis.range().lower()) {
      sketch.marker(axis.start(), middle, ARROW, 3, 0.5, stroke.colour());
    }
    if (interval.upper() > axis.range().upper()) {
      sketch.marker(axis.end(), middle, ARROW, 3, 0, stroke.colour());
    }
  }

  private double labelledRow(String label, String figures) {
    List<String> lines = Lettering.wrap(label, WIDEST_LABEL, Sketch::widthOf);
    double extra = (lines.size() - 1) * LINE_HEIGHT;
    double middle = nextRow(ROW + extra);
    for (int i = 0; i < lines.size(); i++) {
      sketch.label(MARGIN, middle - extra / 2 + i * LINE_HEIGHT, lines.get(i), LEFT);
    }
    sketch.label(figuresEnd, middle, figures, RIGHT);
    return middle;
  }

  /** Takes room for a row, and returns its middle. */
  private double nextRow(double height) {
    y += height;
    return y - height / 2;
  }

  private List<String> caption() {
    List<String> lines = new ArrayList<>();
    if (!forest.pooled().isEmpty()) {
      lines.add(
          "Heterogeneity: "
              + Numbers.test("Q", forest.pooled().get(0).fit().heterogeneity().q())
              + ". Squares: "
              + name(forest.weights().get(0))
              + " weights. Diamonds: confidence intervals. Dashes: prediction intervals.");
    }
    lines.addAll(forest.notes());
    return lines;
  }

  private String axisTitle() {
    Optional<Measure> measure = forest.studies().measure();
    return measure
        .flatMap(Measure::backTransformedDescription)
        .or(() -> measure.map(Measure::description))
        .orElse("Effect");
  }

  private String figuresHeader() {
    return "Estimate [" + Numbers.percent(forest.level()) + " CI]";
  }

  private String figures(Study study) {
    return scale.format(study.effect()) + " " + scale.format(study.interval());
  }

  private String figures(Pooled pooled) {
    Prediction at = pooled.prediction();
    return scale.format(at.estimate()) + " " + scale.format(at.confidenceInterval());
  }

  private String prediction(Pooled pooled) {
    return scale.format(pooled.prediction().predictionInterval());
  }

  private static String name(Pooled pooled) {
    return pooled.fit().method() + ": " + pooled.fit().method().description();
  }

  private static String name(Weights column) {
    return column.methods().stream().map(Method::name).collect(Collectors.joining("/"));
  }

  private static double widthOf(Weights column) {
    return GAP / 2 + Math.max(Sketch.widthOf(name(column)), Sketch.widthOf("100.0"));
  }

  private static double widest(Stream<String> studies, Stream<String> pooled, String header) {
    return Stream.concat(studies, pooled)
        .mapToDouble(Sketch::widthOf)
        .reduce(Sketch.widthOf(header), Math::max);
  }
}
