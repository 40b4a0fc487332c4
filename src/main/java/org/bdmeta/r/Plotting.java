package org.bdmeta.r;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.report.internal.plot.Chart;
import org.bdmeta.report.internal.plot.CoveragePlot;
import org.bdmeta.report.internal.plot.DiagnosticForests;
import org.bdmeta.report.internal.plot.Drawing;
import org.bdmeta.report.internal.plot.ForestPlot;
import org.bdmeta.report.internal.plot.GroupedForests;
import org.bdmeta.report.internal.plot.LikelihoodPlots;
import org.bdmeta.report.internal.plot.MethodForest;
import org.bdmeta.report.internal.plot.ScatterPlots;

/** Plots for R: written to a file, or handed over as marks for the current device. */
final class Plotting {
  private Plotting() {}

  static void addTo(Operations operations) {
    operations
        .addWithProgress("plot", (request, progress) -> deliver(layOut(request, progress), request))
        .add("forest_values", GivenForests::valuesShown);
  }

  private static Message deliver(Drawing drawing, Message request) {
    Message reply = new Message().put("width", drawing.width()).put("height", drawing.height());
    if (request.has("file")) {
      // A PNG needs no screen, and R may have one that Java cannot reach.
      System.getProperties().putIfAbsent("java.awt.headless", "true");
      drawing.write(Path.of(request.text("file")));
      return reply;
    }
    MarkList marks = new MarkList();
    drawing.paint(marks);
    return marks.addTo(reply);
  }

  private static Drawing layOut(Message request, Progress progress) {
    return switch (request.text("type")) {
      case "forest" -> forest(request);
      case "given" -> GivenForests.draw(request);
      case "coverage" -> coverage(request);
      case "outliers" ->
          ForestPlot.of(
              DiagnosticForests.outlierProbabilities(
                  request.names("slab"), request.numbers("probabilities")));
      case "profile" -> LikelihoodPlots.profile(Inputs.fit(request), request.text("term")).whole();
      case "region" ->
          LikelihoodPlots.region(
                  Inputs.analysis(request), Inputs.studies(request), request.text("term"))
              .whole();
      case "funnel" -> ScatterPlots.funnel(Inputs.fit(request), Chart.WIDE).whole();
      case "variance" -> ScatterPlots.variance(Inputs.fit(request), Chart.WIDE).whole();
      case "leave_one_out" ->
          ForestPlot.of(
              DiagnosticForests.leaveOneOut(Inputs.fit(request), request.text("term"), progress));
      case "cumulative" -> {
        Fit fit = Inputs.fit(request);
        yield ForestPlot.of(
            DiagnosticForests.cumulative(
                fit, Diagnostics.inOrder(fit, request), request.text("term"), progress));
      }
      default -> throw new IllegalArgumentException("No plot '" + request.text("type") + "'");
    };
  }

  private static Drawing forest(Message request) {
    MetaAnalysis analysis = Inputs.analysis(request);
    StudyTable table = Inputs.table(request);
    List<Method> methods = Inputs.methods(request);
    return request.has("by")
        ? GroupedForests.layOut(
            analysis, Inputs.groups(request, table, request.texts("keys")), methods)
        : MethodForest.draw(analysis, table.usableStudies(), methods);
  }

  private static Drawing coverage(Message request) {
    List<String> methods = request.names("method");
    double[] settings = request.numbers("setting");
    double[] sizes = request.numbers("m");
    double[] coverages = request.numbers("coverage");
    List<CoveragePlot.Cell> cells =
        IntStream.range(0, methods.size())
            .mapToObj(
                i ->
                    new CoveragePlot.Cell(
                        settings[i], sizes[i], Method.parse(methods.get(i)), coverages[i]))
            .toList();
    return new CoveragePlot(cells, request.text("settings"), request.number("level")).layOut();
  }
}
