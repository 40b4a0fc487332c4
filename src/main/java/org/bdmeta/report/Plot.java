package org.bdmeta.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.internal.WholeFile;
import org.bdmeta.report.internal.plot.Chart;
import org.bdmeta.report.internal.plot.CoveragePlot;
import org.bdmeta.report.internal.plot.DiagnosticForests;
import org.bdmeta.report.internal.plot.Drawing;
import org.bdmeta.report.internal.plot.ForestPlot;
import org.bdmeta.report.internal.plot.GroupedForests;
import org.bdmeta.report.internal.plot.LikelihoodPlots;
import org.bdmeta.report.internal.plot.Mark;
import org.bdmeta.report.internal.plot.MethodForest;
import org.bdmeta.report.internal.plot.Painter;
import org.bdmeta.report.internal.plot.ScatterPlots;
import org.bdmeta.report.internal.plot.Svg;

/** A plot that has been laid out, ready to be written as SVG or drawn on a canvas. Immutable. */
public final class Plot {
  private final Drawing drawing;

  private Plot(Drawing drawing) {
    this.drawing = drawing;
  }

  /**
   * The studies with their weights, and each method's diamond and prediction interval. Studies with
   * subgroups are shown by subgroup, with each one's diamonds and the test of differences.
   *
   * @throws InvalidInputException for more than 5,000 studies
   */
  public static Plot forest(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    return new Plot(MethodForest.draw(analysis, studies, methods));
  }

  /** One forest plot for each group, one below the other. */
  public static Plot forest(MetaAnalysis analysis, Groups groups, List<Method> methods) {
    return new Plot(GroupedForests.layOut(analysis, groups, methods));
  }

  /** The profile of the normal likelihood for one term, with the limits of HT, NB and GS. */
  public static Plot profile(MetaAnalysis analysis, Studies studies, String term) {
    return new Plot(LikelihoodPlots.profile(analysis, studies, term).whole());
  }

  /**
   * The profile of a fit's likelihood: its own for TDIST and MIXTURE, and otherwise the normal one.
   *
   * @param fit gives the studies and the method
   * @param term the coefficient to profile
   * @return the curve, with the limits that it gives
   */
  public static Plot profile(Fit fit, String term) {
    return new Plot(LikelihoodPlots.profile(fit, term).whole());
  }

  /** The region of {@link Fit#jointRegion}. */
  public static Plot jointRegion(MetaAnalysis analysis, Studies studies, String term) {
    return new Plot(LikelihoodPlots.region(analysis, studies, term).whole());
  }

  /**
   * The studies' effects against their standard errors, over contours of significance.
   *
   * @param fit gives the studies, and the line at the pooled effect
   * @return the funnel plot
   */
  public static Plot funnel(Fit fit) {
    return new Plot(ScatterPlots.funnel(fit, Chart.WIDE).whole());
  }

  /**
   * Each effect against its log variance per df. A trend shows that BD and the others differ.
   *
   * @param fit gives the studies, and the line at the pooled effect
   * @return the plot
   * @throws InvalidInputException if no study has degrees of freedom
   */
  public static Plot variance(Fit fit) {
    return new Plot(ScatterPlots.variance(fit, Chart.WIDE).whole());
  }

  /**
   * The results of {@link MetaAnalysis#leaveOneOut}.
   *
   * @param fit gives the studies and the method
   * @param term the coefficient to show; {@link Studies#INTERCEPT} for the pooled effect
   * @param progress hears of the fits done
   * @return one row for each study left out
   */
  public static Plot leaveOneOut(Fit fit, String term, Progress progress) {
    return new Plot(ForestPlot.of(DiagnosticForests.leaveOneOut(fit, term, progress)));
  }

  /**
   * The results of {@link MetaAnalysis#cumulative}.
   *
   * @param fit gives the method, and the studies in the order that they are added
   * @param term the coefficient to show; {@link Studies#INTERCEPT} for the pooled effect
   * @param progress hears of the fits done
   * @return one row for each study added
   */
  public static Plot cumulative(Fit fit, String term, Progress progress) {
    return new Plot(
        ForestPlot.of(DiagnosticForests.cumulative(fit, fit.studies(), term, progress)));
  }

  /**
   * One dot for each study, the first on top.
   *
   * @param labels the studies' names
   * @param probabilities each study's chance of being an outlier
   * @return the plot
   * @throws InvalidInputException unless there is one probability from 0 to 1 for each label
   */
  public static Plot outlierProbabilities(List<String> labels, double[] probabilities) {
    return new Plot(ForestPlot.of(DiagnosticForests.outlierProbabilities(labels, probabilities)));
  }

  /** Coverage in each setting or at each ρ, from a table like {@link Table#ofSimulation}'s. */
  public static Plot coverage(Table simulation, double level) {
    Column setting = simulation.find("rho").orElseGet(() -> required(simulation, "setting"));
    Column m = required(simulation, "m");
    Column method = required(simulation, "method");
    Column coverage = required(simulation, "coverage");
    List<CoveragePlot.Cell> cells =
        IntStream.range(0, simulation.size())
            .mapToObj(
                row ->
                    new CoveragePlot.Cell(
                        setting.number(row),
                        m.number(row),
                        Method.parse(method.text(row)),
                        coverage.number(row)))
            .toList();
    return new Plot(new CoveragePlot(cells, setting.name(), level).layOut());
  }

  /** In pixels. */
  public double width() {
    return drawing.width();
  }

  public double height() {
    return drawing.height();
  }

  public void drawOn(Canvas canvas) {
    drawing.paint(new CanvasPainter(canvas));
  }

  public String toSvg() {
    return Svg.document(drawing);
  }

  /**
   * Writes the SVG. If that fails, a file that was there stays as it was.
   *
   * @throws InvalidInputException if the name does not end in .svg, or the file cannot be written
   */
  public void writeSvg(Path file) {
    WholeFile.checkExtension(file, "A plot is written as SVG", ".svg");
    write(file);
  }

  /**
   * Writes SVG, or PNG at 288 dots to the inch. If that fails, a file that was there stays as it
   * was.
   *
   * @param file its name ends in .svg or .png
   * @throws InvalidInputException for any other name, if the file cannot be written, or for PNG if
   *     the machine has no font for the plot's text
   */
  public void write(Path file) {
    drawing.write(file);
  }

  /** Hands the marks to a user's canvas, as copies. */
  private record CanvasPainter(Canvas canvas) implements Painter {
    @Override
    public void line(double[] x, double[] y, Mark.Stroke stroke) {
      canvas.line(
          x.clone(),
          y.clone(),
          new Canvas.Stroke(stroke.colour(), stroke.width(), stroke.dashed()));
    }

    @Override
    public void polygon(double[] x, double[] y, String fill) {
      canvas.polygon(x.clone(), y.clone(), fill);
    }

    @Override
    public void text(double x, double y, String text, Mark.Font font) {
      canvas.text(
          x, y, text, new Canvas.Font(font.size(), font.bold(), font.anchor(), font.upward()));
    }
  }

  private static Column required(Table table, String name) {
    return table
        .find(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The plot needs the column '" + name + "'. Plot a whole simulation result."));
  }
}
