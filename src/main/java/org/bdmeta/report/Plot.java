package org.bdmeta.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.internal.WholeFile;
import org.bdmeta.report.internal.plot.CoveragePlot;
import org.bdmeta.report.internal.plot.Drawing;
import org.bdmeta.report.internal.plot.ForestPlot;
import org.bdmeta.report.internal.plot.GroupedForests;
import org.bdmeta.report.internal.plot.LikelihoodPlots;
import org.bdmeta.report.internal.plot.Mark;
import org.bdmeta.report.internal.plot.Svg;

/** A plot that has been laid out, ready to be written as SVG or drawn on a canvas. Immutable. */
public final class Plot {
  private final Drawing drawing;

  private Plot(Drawing drawing) {
    this.drawing = drawing;
  }

  /**
   * The studies with their weights, and each method's diamond and prediction interval.
   *
   * @throws InvalidInputException for more than 5,000 studies
   */
  public static Plot forest(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    return new Plot(ForestPlot.of(analysis, studies, methods));
  }

  /** One forest plot for each group, one below the other. */
  public static Plot forest(MetaAnalysis analysis, Groups groups, List<Method> methods) {
    return new Plot(GroupedForests.layOut(analysis, groups, methods));
  }

  /** The profile of the normal likelihood for one term, with the limits of HT, NB and GS. */
  public static Plot profile(MetaAnalysis analysis, Studies studies, String term) {
    return new Plot(LikelihoodPlots.profile(analysis, studies, term));
  }

  /** The region of {@link Fit#jointRegion}. */
  public static Plot jointRegion(MetaAnalysis analysis, Studies studies, String term) {
    return new Plot(LikelihoodPlots.region(analysis.fit(studies, Method.HT), term));
  }

  /** Coverage against m in each setting, from a table like {@link Table#ofSimulation}'s. */
  public static Plot coverage(Table simulation, double level) {
    Column setting = required(simulation, "setting");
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
                        100 * coverage.number(row)))
            .toList();
    return new Plot(new CoveragePlot(cells, level).layOut());
  }

  /** In pixels. */
  public double width() {
    return drawing.width();
  }

  public double height() {
    return drawing.height();
  }

  public void drawOn(Canvas canvas) {
    drawing.marks().forEach(mark -> draw(mark, canvas));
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
    WholeFile.replace(file, out -> out.write(toSvg().getBytes(StandardCharsets.UTF_8)));
  }

  private static void draw(Mark mark, Canvas canvas) {
    if (mark instanceof Mark.Line line) {
      Mark.Stroke stroke = line.stroke();
      canvas.line(
          line.x().clone(),
          line.y().clone(),
          new Canvas.Stroke(stroke.colour(), stroke.width(), stroke.dashed()));
    } else if (mark instanceof Mark.Polygon polygon) {
      canvas.polygon(polygon.x().clone(), polygon.y().clone(), polygon.fill());
    } else if (mark instanceof Mark.Dot dot) {
      draw(dot.asPolygon(), canvas);
    } else if (mark instanceof Mark.Text text) {
      Mark.Font font = text.font();
      canvas.text(
          text.x(),
          text.y(),
          text.text(),
          new Canvas.Font(font.size(), font.bold(), font.anchor(), font.upward()));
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
