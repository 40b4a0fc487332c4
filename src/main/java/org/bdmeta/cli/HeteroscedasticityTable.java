package org.bdmeta.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Heteroscedasticity;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.TestResult;
import org.bdmeta.report.Column;
import org.bdmeta.report.Table;

/** What BDH finds besides the columns that all methods share. */
final class HeteroscedasticityTable {
  private static final TestResult NO_TEST = new TestResult(Double.NaN, Double.NaN, Double.NaN);
  private static final Heteroscedasticity NOT_FITTED =
      new Heteroscedasticity(Double.NaN, Double.NaN, NO_TEST, NO_TEST);

  private HeteroscedasticityTable() {}

  /** One row for each group; a single row if there are none. */
  static String format(MetaAnalysis analysis, String[] groups, IntFunction<Studies> studies) {
    List<Heteroscedasticity> rows = new ArrayList<>();
    for (int group = 0; group < Math.max(1, groups.length); group++) {
      try {
        rows.add(analysis.fit(studies.apply(group), Method.BDH).heteroscedasticity().orElseThrow());
      } catch (InvalidInputException | ArithmeticException e) {
        // The comparison above gives the reason.
        rows.add(NOT_FITTED);
      }
    }
    List<Column> columns = new ArrayList<>();
    if (groups.length > 0) {
      columns.add(Column.ofText("group", groups));
    }
    columns.add(column("omega", rows, Heteroscedasticity::omega));
    columns.add(column("pval.omega", rows, row -> row.omegaTest().pValue()));
    columns.add(column("rho", rows, Heteroscedasticity::rho));
    columns.add(column("pval.rho", rows, row -> row.rhoTest().pValue()));
    return "\nBDH's heteroscedasticity, with likelihood-ratio tests against 0\n\n"
        + Table.of(columns);
  }

  private static Column column(
      String name, List<Heteroscedasticity> rows, ToDoubleFunction<Heteroscedasticity> cell) {
    return Column.ofNumbers(name, rows.stream().mapToDouble(cell).toArray());
  }
}
