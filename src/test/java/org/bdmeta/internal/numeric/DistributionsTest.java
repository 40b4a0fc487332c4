package org.bdmeta.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are R's. */
class DistributionsTest {
  @ParameterizedTest
  @CsvSource({
    "0.95, 1, 12.7062047362",
    "0.95, 29, 2.04522964213",
    "0.999999, 3, 130.154589557",
    "0.001, 7, 0.00129873055507",
    "0.95, 1e+06, 1.95996635681",
    "0.95, 0.1, 1682362288750",
    "0.5, 0.4, 1.97522742456"
  })
  void quantilesOfT(double level, double df, double expected) {
    assertEquals(expected, Distributions.centralQuantile(level, df), 1e-9 * expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.025, 1, 0.000982069117175",
    "0.975, 1, 5.02388618731",
    "1e-12, 2, 2e-12",
    "0.999999, 30, 82.044143137",
    "0.025, 1e+06, 997230.087143",
    "0.975, 1e+06, 1002773.70147"
  })
  void quantilesOfChiSquare(double probability, double df, double expected) {
    assertEquals(expected, Distributions.chiSquareQuantile(probability, df), 1e-9 * expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, -1.756989836116",
    "29, 0.7618359324262",
    "31, 0.7953669902094",
    "500, 2.188198849362"
  })
  void peakOfTheLogGammaDensity(double k, double expected) {
    assertEquals(expected, Distributions.logGammaPeak(k), 1e-11);
  }
}
