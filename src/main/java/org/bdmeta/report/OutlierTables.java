package org.bdmeta.report;

import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.OutlierTest;

/** What the robust models say of outliers, with the columns that R, CSV and JSON share. */
public final class OutlierTables {
  private OutlierTables() {}

  /**
   * Tabulates a test of outliers.
   *
   * @param fit the fit that was tested
   * @param test its {@link Fit#testOutliers}
   * @return one row, with the columns method, observed, R and pvalue
   */
  public static Table ofTest(Fit fit, OutlierTest test) {
    return Table.of(
        List.of(
            Column.ofText("method", fit.method().toString()),
            Column.ofNumbers("observed", test.observed()),
            Column.ofCounts("R", test.simulated().size()),
            Column.ofNumbers("pvalue", test.pValue())));
  }

  /**
   * Tabulates each study's probability of being an outlier.
   *
   * @param fit a fit of the mixture
   * @return the columns slab and outlier.prob
   * @throws org.bdmeta.data.InvalidInputException if the fit is of another method
   */
  public static Table ofProbabilities(Fit fit) {
    List<Integer> studies = IntStream.range(0, fit.studies().size()).boxed().toList();
    return Table.of(
        List.of(
            Column.ofText("slab", studies, fit.studies()::label),
            Column.ofNumbers("outlier.prob", fit.outlierProbabilities())));
  }
}
