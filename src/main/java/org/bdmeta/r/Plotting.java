package org.bdmeta.r;

import java.nio.file.Path;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.report.Plot;

/** Plots for R: written as SVG, or handed over as marks for the current device. */
final class Plotting {
  private Plotting() {}

  static void addTo(Operations operations) {
    operations.add("plot", Plotting::plot);
  }

  static Message plot(Message request) {
    Plot plot = layOut(request);
    Message reply = new Message().put("width", plot.width()).put("height", plot.height());
    if (request.has("file")) {
      plot.writeSvg(Path.of(request.text("file")));
      return reply;
    }
    MarkList marks = new MarkList();
    plot.drawOn(marks);
    return marks.addTo(reply);
  }

  private static Plot layOut(Message request) {
    String type = request.text("type");
    if (type.equals("coverage")) {
      return Plot.coverage(Tables.fromMessage(request), request.number("level"));
    }
    MetaAnalysis analysis = Inputs.analysis(request);
    StudyTable table = Inputs.table(request);
    if (request.has("by")) {
      return Plot.forest(
          analysis, Inputs.groups(request, table, request.texts("keys")), Inputs.methods(request));
    }
    return switch (type) {
      case "profile" -> Plot.profile(analysis, table.toStudies(), request.text("term"));
      case "region" -> Plot.jointRegion(analysis, table.toStudies(), request.text("term"));
      default -> Plot.forest(analysis, table.toStudies(), Inputs.methods(request));
    };
  }
}
