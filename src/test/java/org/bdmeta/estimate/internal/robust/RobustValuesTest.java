package org.bdmeta.estimate.internal.robust;

import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.bdmeta.Reference;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every value of mirror/robust.csv, which a separate brute-force program computed. */
class RobustValuesTest {
  static Stream<Arguments> fits() {
    Map<String, Map<String, Double>> values = new LinkedHashMap<>();
    for (NamedCsvRecord row : Reference.rows("mirror/robust.csv")) {
      values
          .computeIfAbsent(
              row.getField("case") + " " + row.getField("random"), key -> new LinkedHashMap<>())
          .put(row.getField("field"), Reference.number(row, "value"));
    }
    return values.entrySet().stream()
        .map(
            entry ->
                Arguments.of(
                    entry.getKey().split(" ", -1)[0],
                    entry.getKey().endsWith("mixture") ? Method.MIXTURE : Method.TDIST,
                    Named.of("values", entry.getValue())));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void agreesWithTheReference(String name, Method method, Map<String, Double> values) {
    Fit fit = MetaAnalysis.withDefaults().fit(Reference.mirrorStudies(name), method);
    values.forEach(
        (field, value) -> {
          if (field.contains("crossing")) {
            double z = fit.test(fit.pooled().term(), value, Alternative.TWO_SIDED).statistic();
            assertEquals(3.841459, z * z, 1e-5, field);
          } else {
            assertEquals(value, found(fit, field), tolerance(field, value, values), field);
          }
        });
  }

  private static double tolerance(String field, double value, Map<String, Double> values) {
    String term = field.replaceAll("\\.[lu]b$", "");
    if (values.containsKey(term + ".lb")) {
      return 1e-6 * (values.get(term + ".ub") - values.get(term + ".lb"));
    }
    return field.matches("logLik|AIC|BIC|outlier.lrt") ? 1e-6 : 1e-5 * value;
  }

  private static double found(Fit fit, String field) {
    if (field.startsWith("posterior.s")) {
      return fit.outlierProbabilities()[Integer.parseInt(field.replaceAll("\\D", "")) - 1];
    }
    Coefficient coefficient = fit.coefficients().get(field.startsWith("ablat") ? 1 : 0);
    return switch (field.replaceAll("^(muhat|ablat)", "")) {
      case "" -> coefficient.estimate();
      case ".lb" -> coefficient.interval().lower();
      case ".ub" -> coefficient.interval().upper();
      case ".pvalue" -> coefficient.pValue();
      case ".pieces" -> fit.notes().toString().contains("not one interval") ? 2 : 1;
      case "tau2" -> fit.tau2();
      case "vinv" -> fit.heavyTails().orElseThrow().vinv();
      case "tau2out" -> fit.mixture().orElseThrow().tau2Out();
      case "outlier.prob" -> fit.mixture().orElseThrow().outlierShare();
      case "logLik" -> fit.logLikelihood().orElseThrow();
      case "AIC" -> fit.aic();
      case "BIC" -> fit.bic();
      case "outlier.lrt" -> fit.testOutliers(1, Progress.IGNORED).observed();
      default -> throw new AssertionError("No such field: " + field);
    };
  }
}
