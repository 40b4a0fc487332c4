package org.bdmeta.report;

import static org.bdmeta.report.Sketch.MARGIN;

import java.util.List;
import java.util.Objects;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;

/** The forest plots of several groups, each under its name and on its own scale. */
final class GroupedForests {
  private static final double HEADING_WIDTH = 640;

  private GroupedForests() {}

  static Plot layOut(MetaAnalysis analysis, Groups groups, List<Method> methods) {
    Sketch sketch = new Sketch();
    double width = HEADING_WIDTH + 2 * MARGIN;
    int rows = groups.size();
    for (int group = 0; group < groups.size(); group++) {
      ForestPlot.checkSize(rows);
      String name = Objects.requireNonNullElse(groups.key(group), "NA");
      sketch.lower(sketch.paragraph(MARGIN, HEADING_WIDTH, name, Sketch.bold(Sketch.LEFT)));
      Studies studies;
      try {
        studies = groups.studies(group);
      } catch (InvalidInputException e) {
        sketch.lower(sketch.paragraph(0, HEADING_WIDTH, e.getMessage(), Sketch.LEFT) + MARGIN);
        continue;
      }
      Plot forest = Plot.forest(analysis, studies, methods);
      forest.drawOn(sketch);
      sketch.lower(forest.height());
      width = Math.max(width, forest.width());
      rows += studies.size() + methods.size();
    }
    return sketch.toPlot("Forest plots by group", width, 0);
  }
}
