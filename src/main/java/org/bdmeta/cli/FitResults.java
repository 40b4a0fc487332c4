package org.bdmeta.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.cli.OutputOptions.Result;
import org.bdmeta.diagnose.Asymmetry;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Prediction;
import org.bdmeta.estimate.Progress;
import org.bdmeta.estimate.RegionPoint;
import org.bdmeta.estimate.TestResult;
import org.bdmeta.report.Column;
import org.bdmeta.report.DiagnosticTables;
import org.bdmeta.report.OutlierTables;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;

/** What can be asked of one fit, under the column names that R gives it. */
record FitResults(Fit fit) {
  Result summary() {
    return new Result(
        () ->
            Table.ofComparison(
                fit.analysis().withDetails().tabulate(fit.studies(), List.of(fit.method()))),
        () -> Report.withDefaults().summary(fit));
  }

  Result test(String term, double value, Alternative alternative) {
    TestResult test = fit.test(term, value, alternative);
    return table(
        Column.ofText("method", fit.method().name()),
        Column.ofText("term", term),
        Column.ofNumbers("statistic", test.statistic()),
        Column.ofNumbers("pval", test.pValue()));
  }

  Result prediction(List<Double> moderators) {
    Prediction at = fit.predict(moderators.stream().mapToDouble(Double::doubleValue).toArray());
    return table(
        Column.ofNumbers("pred", at.estimate()),
        Column.ofNumbers("se", at.standardError()),
        Column.ofNumbers("ci.lb", at.confidenceInterval().lower()),
        Column.ofNumbers("ci.ub", at.confidenceInterval().upper()),
        Column.ofNumbers("pi.lb", at.predictionInterval().lower()),
        Column.ofNumbers("pi.ub", at.predictionInterval().upper()));
  }

  Result region(String term) {
    List<List<RegionPoint>> pieces = fit.jointRegion(term);
    List<RegionPoint> points = pieces.stream().flatMap(List::stream).toList();
    double[] numbers =
        IntStream.range(0, pieces.size())
            .boxed()
            .flatMapToDouble(piece -> pieces.get(piece).stream().mapToDouble(point -> piece + 1))
            .toArray();
    return table(
        Column.ofCounts("piece", numbers),
        Column.ofNumbers("theta", points.stream().mapToDouble(RegionPoint::theta).toArray()),
        Column.ofNumbers("tau2", points.stream().mapToDouble(RegionPoint::tau2).toArray()));
  }

  Result asymmetry() {
    return Result.of(DiagnosticTables.ofAsymmetry(Asymmetry.tests(fit.studies())));
  }

  Result leaveOneOut(Progress progress) {
    return byStudy(fit.analysis().leaveOneOut(fit.studies(), fit.method(), progress));
  }

  Result cumulative(Progress progress) {
    return byStudy(fit.analysis().cumulative(fit.studies(), fit.method(), progress));
  }

  Result outlierTest(int replicates, Progress progress) {
    return Result.of(OutlierTables.ofTest(fit, fit.testOutliers(replicates, progress)));
  }

  Result outlierProbabilities() {
    return Result.of(OutlierTables.ofProbabilities(fit));
  }

  private Result byStudy(List<ComparisonRow> rows) {
    Table table = Table.ofStudies(rows);
    return new Result(
        () -> table,
        () -> Report.withDefaults().comparison(table, fit.level(), fit.studies().measure()));
  }

  private static Result table(Column... columns) {
    return Result.of(Table.of(List.of(columns)));
  }
}
