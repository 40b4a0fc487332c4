package org.bdmeta.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;

/** A plot that has been laid out, ready to be written as SVG or drawn on a canvas. Immutable. */
public final class Plot {
  private final String title;
  private final double width;
  private final double height;
  private final List<Consumer<Canvas>> marks;

  Plot(String title, double width, double height, List<Consumer<Canvas>> marks) {
    this.title = title;
    this.width = width;
    this.height = height;
    this.marks = List.copyOf(marks);
  }

  /**
   * The studies with their weights, and each method's diamond and prediction interval.
   *
   * @throws InvalidInputException for more than 5,000 studies
   */
  public static Plot forest(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    ForestPlot.checkSize(studies.size());
    return new ForestPlot(Forest.of(analysis, studies, methods)).layOut();
  }

  /** One forest plot for each group, one below the other. */
  public static Plot forest(MetaAnalysis analysis, Groups groups, List<Method> methods) {
    return GroupedForests.layOut(analysis, groups, methods);
  }

  /** The profile of the normal likelihood for one term, with the limits of HT, NB and GS. */
  public static Plot profile(MetaAnalysis analysis, Studies studies, String term) {
    return LikelihoodPlots.profile(analysis, studies, term);
  }

  /** The region of {@link Fit#jointRegion}. */
  public static Plot jointRegion(MetaAnalysis analysis, Studies studies, String term) {
    return LikelihoodPlots.region(analysis.fit(studies, Method.HT), term);
  }

  /** Coverage against m in each setting, from a table like {@link Table#ofSimulation}'s. */
  public static Plot coverage(Table simulation, double level) {
    return new CoveragePlot(simulation, level).layOut();
  }

  /** In pixels. */
  public double width() {
    return width;
  }

  public double height() {
    return height;
  }

  public void drawOn(Canvas canvas) {
    marks.forEach(mark -> mark.accept(canvas));
  }

  public String toSvg() {
    return SvgCanvas.render(this, title);
  }

  /**
   * Writes the SVG. If that fails, a file that was there stays as it was.
   *
   * @throws InvalidInputException if the name does not end in .svg, or the file cannot be written
   */
  public void writeSvg(Path file) {
    SvgFile.replace(file, toSvg());
  }
}
