package org.bdmeta.estimate;

import static org.bdmeta.Reference.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdmeta.Reference;
import org.bdmeta.data.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All that a fit reports, against what metafor returned. */
class MetaforTest {
  static List<NamedCsvRecord> recorded() {
    return Reference.rows("metafor.csv");
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void agreesWithMetafor(NamedCsvRecord row) {
    String[] names = row.getField("method").split(" ", -1);
    MetaAnalysis analysis =
        names.length == 1
            ? MetaAnalysis.withDefaults()
            : MetaAnalysis.withDefaults().withTest(WaldTest.parse(names[1]));
    Fit fit = analysis.fit(Reference.studies(row.getField("case")), Method.parse(names[0]));
    figures(fit)
        .forEach(
            (column, found) -> {
              double expected = number(row, column);
              // metafor's iteration only approaches τ² = 0.
              double tolerance = found == 0 ? 1e-9 : 1e-7 * Math.abs(expected);
              assertEquals(expected, found, Double.isNaN(expected) ? 0 : tolerance, column);
            });
  }

  private static Map<String, Double> figures(Fit fit) {
    Coefficient last = fit.coefficients().get(fit.coefficients().size() - 1);
    Prediction mean = fit.studies().hasModerators() ? fit.predict(10) : fit.predict();
    Map<String, Double> figures = new HashMap<>();
    figures.put("estimate", last.estimate());
    figures.put("se", last.standardError());
    figures.put("tau2", fit.tau2());
    figures.put("tau2.lb", fit.tau2Interval().lower());
    figures.put("tau2.ub", fit.tau2Interval().upper());
    figures.put("Q", fit.heterogeneity().q().statistic());
    figures.put("Q.pval", fit.heterogeneity().q().pValue());
    figures.put("I2", fit.heterogeneity().i2());
    figures.put("logLik", fit.logLikelihood().orElseThrow());
    figures.put("AIC", fit.aic());
    figures.put("BIC", fit.bic());
    figures.put("covariance", fit.covariance(Studies.INTERCEPT, last.term()));
    figures.put("weight1", fit.weights()[0]);
    figures.put("fitted1", fit.fitted()[0]);
    figures.put("pred", mean.estimate());
    figures.put("pred.se", mean.standardError());
    // metafor's interval for maximum likelihood is Wald's, not the profile.
    if (fit.method() != Method.HT) {
      figures.put("ci.lb", last.interval().lower());
      figures.put("ci.ub", last.interval().upper());
      figures.put("pval", last.pValue());
    }
    return figures;
  }
}
