package org.bdmeta.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bdmeta.data.Measure;
import org.bdmeta.estimate.Comparison;
import org.bdmeta.estimate.Comparison.Entry;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.Details;
import org.bdmeta.estimate.Heteroscedasticity;
import org.bdmeta.estimate.TestResult;

/** The columns of a comparison, in the order that R, CSV and JSON share. */
final class ComparisonColumns {
  private ComparisonColumns() {}

  static List<Column> of(List<ComparisonRow> rows) {
    return List.of(
        Column.ofText("method", rows, row -> row.method().name()),
        Column.ofText("term", rows, row -> row.coefficient().term()),
        Column.ofNumbers("estimate", rows, row -> row.coefficient().estimate()),
        Column.ofNumbers("se", rows, row -> row.coefficient().standardError()),
        Column.ofNumbers("ci.lb", rows, row -> row.coefficient().interval().lower()),
        Column.ofNumbers("ci.ub", rows, row -> row.coefficient().interval().upper()),
        Column.ofNumbers("pval", rows, row -> row.coefficient().pValue()),
        Column.ofNumbers("tau2", rows, ComparisonRow::tau2),
        Column.ofNumbers("sigma2", rows, ComparisonRow::sigma2),
        Column.ofCounts("k", rows, row -> row.k() == 0 ? Double.NaN : row.k()),
        Column.ofText("note", rows, ComparisonRow::note));
  }

  static List<Column> of(Comparison comparison) {
    List<Entry> entries = comparison.entries();
    List<Column> columns = new ArrayList<>();
    if (comparison.isGrouped()) {
      columns.add(Column.ofText("group", entries, entry -> entry.row().group()));
    }
    if (comparison.hasSubgroups()) {
      columns.add(Column.ofText("subgroup", entries, Entry::subgroup));
    }
    columns.addAll(of(comparison.rows()));
    if (comparison.hasSubgroups()) {
      columns.addAll(subgroupTest(entries));
    }
    if (comparison.hasDetails()) {
      columns.addAll(details(entries));
    }
    return columns;
  }

  /** More than the fixed columns: what a person at a terminal should see in any case. */
  static List<Column> forReading(Comparison comparison) {
    List<Entry> entries = comparison.entries();
    List<Column> columns = of(comparison);
    if (!comparison.hasDetails()) {
      columns.addAll(details(entries));
      columns.removeIf(column -> column.name().matches("(tau2|pi)\\.[lu]b"));
    }
    columns.add(
        columns.size() - 1, ofBdh("pval.omega", entries, found -> found.omegaTest().pValue()));
    columns.add(
        detail(
            "pval.rho",
            entries,
            details -> orMissing(details.rhoSlopeTest().map(TestResult::pValue))));
    return columns;
  }

  private static Column ofBdh(
      String name, List<Entry> entries, Function<Heteroscedasticity, Double> cell) {
    return detail(name, entries, details -> orMissing(details.heteroscedasticity().map(cell)));
  }

  private static List<Column> subgroupTest(List<Entry> entries) {
    return List.of(
        Column.ofNumbers(
            "Q.between",
            entries,
            entry -> orMissing(entry.subgroupTest().map(TestResult::statistic))),
        Column.ofCounts(
            "df.between",
            entries,
            entry -> orMissing(entry.subgroupTest().map(TestResult::degreesOfFreedom))),
        Column.ofNumbers(
            "pval.between",
            entries,
            entry -> orMissing(entry.subgroupTest().map(TestResult::pValue))));
  }

  private static List<Column> details(List<Entry> entries) {
    return List.of(
        Column.ofText("measure", entries, entry -> entry.measure().map(Measure::name).orElse(null)),
        detail("Q", entries, details -> details.heterogeneity().q().statistic()),
        detail("pval.Q", entries, details -> details.heterogeneity().q().pValue()),
        detail("I2", entries, details -> details.heterogeneity().i2()),
        detail("tau2.lb", entries, details -> details.tau2Interval().lower()),
        detail("tau2.ub", entries, details -> details.tau2Interval().upper()),
        detail("pi.lb", entries, details -> details.predictionInterval().lower()),
        detail("pi.ub", entries, details -> details.predictionInterval().upper()),
        ofBdh("omega", entries, Heteroscedasticity::omega),
        ofBdh("rho", entries, Heteroscedasticity::rho));
  }

  private static Column detail(String name, List<Entry> entries, Function<Details, Double> cell) {
    return Column.ofNumbers(name, entries, entry -> orMissing(entry.details().map(cell)));
  }

  private static double orMissing(Optional<Double> value) {
    return value.orElse(Double.NaN);
  }
}
