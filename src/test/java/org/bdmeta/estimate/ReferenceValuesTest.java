package org.bdmeta.estimate;

import static org.bdmeta.Reference.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import org.bdmeta.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceValuesTest {
  static List<NamedCsvRecord> expected() {
    return Reference.rows("expected.csv");
  }

  static List<NamedCsvRecord> expectedBdh() {
    return Reference.rows("expected-bdh.csv");
  }

  @ParameterizedTest
  @MethodSource("expected")
  void meetsTheBruteForceResults(NamedCsvRecord row) {
    String method = row.getField("method");
    Fit fit =
        MetaAnalysis.withDefaults()
            .withLikelihood(method.endsWith("-exact") ? Likelihood.EXACT : Likelihood.PUBLISHED)
            .fit(Reference.studies(row.getField("case")), Method.parse(method.split("-")[0]));
    Coefficient coefficient = fit.coefficient(row.getField("term"));
    assertLimits(row, coefficient, 1e-6);
    assertRelative(row, "pval", coefficient.pValue(), 1e-5);
    assertRelative(row, "tau2", fit.tau2(), 1e-6);
    assertRelative(row, "sigma2", fit.sigma2(), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("expectedBdh")
  void bdhMeetsDenseIntegration(NamedCsvRecord row) {
    Fit fit = MetaAnalysis.withDefaults().fit(Reference.studies(row.getField("case")), Method.BDH);
    Heteroscedasticity found = fit.heteroscedasticity().orElseThrow();
    assertLimits(row, fit.pooled(), 1e-3);
    assertEquals(number(row, "logLik"), fit.logLikelihood().orElseThrow(), 1e-3);
    assertRelative(row, "se", fit.pooled().standardError(), 1e-3);
    assertRelative(row, "tau2", fit.tau2(), 1e-3);
    assertRelative(row, "sigma2", fit.sigma2(), 1e-3);
    assertRelative(row, "omega", found.omega(), 1e-3);
    assertRelative(row, "rho", found.rho(), 1e-3);
  }

  private static void assertLimits(NamedCsvRecord row, Coefficient found, double share) {
    double tolerance = share * (number(row, "ci.ub") - number(row, "ci.lb"));
    assertEquals(number(row, "estimate"), found.estimate(), tolerance, "estimate");
    assertEquals(number(row, "ci.lb"), found.interval().lower(), tolerance, "ci.lb");
    assertEquals(number(row, "ci.ub"), found.interval().upper(), tolerance, "ci.ub");
  }

  private static void assertRelative(
      NamedCsvRecord row, String column, double found, double share) {
    double expected = number(row, column);
    assertEquals(expected, found, Double.isNaN(expected) ? 0 : share * Math.abs(expected), column);
  }
}
