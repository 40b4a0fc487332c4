package org.bdmeta.report;

import java.util.List;
import org.bdmeta.diagnose.AsymmetryResult;

/** Diagnostics with the columns that R, CSV and JSON share. */
public final class DiagnosticTables {
  private DiagnosticTables() {}

  /**
   * Tabulates the tests of a funnel plot's symmetry.
   *
   * @param tests one for each row
   * @return the columns test, statistic, pval and note
   */
  public static Table ofAsymmetry(List<AsymmetryResult> tests) {
    return Table.of(
        List.of(
            Column.ofText("test", tests, AsymmetryResult::name),
            Column.ofNumbers("statistic", tests, AsymmetryResult::statistic),
            Column.ofNumbers("pval", tests, AsymmetryResult::pValue),
            Column.ofText("note", tests, AsymmetryResult::note)));
  }
}
