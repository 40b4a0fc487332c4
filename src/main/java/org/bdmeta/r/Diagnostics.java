package org.bdmeta.r;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.diagnose.Asymmetry;
import org.bdmeta.diagnose.Cumulative;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Progress;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.report.DiagnosticTables;
import org.bdmeta.report.Table;

/** The tests of asymmetry, the cumulative analysis, and the report that holds them all. */
final class Diagnostics {
  private Diagnostics() {}

  static void addTo(Operations operations) {
    operations
        .add("asymmetry", Diagnostics::asymmetry)
        .addWithProgress("cumulative", Diagnostics::cumulative)
        .addWithProgress("report", Reports::write);
  }

  /** "order", if it is there, has a value for each of the fit's studies. */
  static Studies inOrder(Fit fit, Message request) {
    return request.has("order")
        ? Cumulative.ordered(fit.studies(), request.numbers("order"))
        : fit.studies();
  }

  private static Message asymmetry(Message request) {
    return Tables.toMessage(
        DiagnosticTables.ofAsymmetry(Asymmetry.tests(Inputs.fit(request).studies())));
  }

  private static Message cumulative(Message request, Progress progress) {
    Fit fit = Inputs.fit(request);
    List<ComparisonRow> rows =
        fit.analysis().cumulative(inOrder(fit, request), fit.method(), progress);
    return Tables.toMessage(Table.ofStudies(rows));
  }
}
