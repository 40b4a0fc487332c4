package org.bdmeta.r.mirror;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChiSquareSumTest {
  private static final double[] SHARES_OF_MEAN = {1e-30, 1e-4, 0.3, 0.99, 1, 1.01, 3, 40, 9000};

  /** One term is a Poisson mixture of central χ². */
  @ParameterizedTest
  @CsvSource({"1, 0", "1.9, 0", "2, 0", "7, 0", "20000, 0", "1, 0.5", "3, 40", "1, 3000"})
  void oneTermIsAChiSquare(double nu, double delta) {
    ChiSquareSum sum = new ChiSquareSum(of(1e-7), of(nu), of(delta));
    for (double share : SHARES_OF_MEAN) {
      double x = share * (nu + delta);
      double expected = delta == 0 ? Gamma.regularizedGammaP(nu / 2, x / 2) : 0;
      for (int j = 0; delta > 0 && j < delta + 60; j++) {
        expected +=
            new PoissonDistribution(null, delta / 2, 1e-12, 1).probability(j)
                * Gamma.regularizedGammaP(nu / 2 + j, x / 2);
      }
      assertEquals(expected, sum.cumulative(1e-7 * x), 1e-9 * expected + 1e-200, "at " + x);
    }
  }

  /** On 2 df the terms are exponential. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-3, 1e-12})
  void weightsMayBeFarApart(double small) {
    ChiSquareSum sum = new ChiSquareSum(of(small, 1), of(2, 2), of(0, 0));
    for (double share : SHARES_OF_MEAN) {
      double x = 2 * share;
      double above = (Math.exp(-x / 2) - small * Math.exp(-x / 2 / small)) / (1 - small);
      assertEquals(1 - above, sum.cumulative(x), 1e-12, "at " + x);
    }
  }

  @Test
  void agreesWithPimetaAndGivesTheEnds() {
    ChiSquareSum sum = new ChiSquareSum(of(2, 1), of(1, 3), of(0, 1.5));
    assertEquals(0.815502, sum.cumulative(10), 1e-6);
    assertEquals(0, sum.cumulative(0));
    assertEquals(0, sum.cumulative(-1));
    assertEquals(1, sum.cumulative(Double.POSITIVE_INFINITY));
  }

  @Test
  void badTermsAreRefused() {
    assertRefused(() -> new ChiSquareSum(of(1, 2), of(1), of(0)), "same length");
    assertRefused(() -> new ChiSquareSum(of(1, 0), of(1, 1), of(0, 0)), "Term 2", "lambda > 0");
    assertRefused(() -> new ChiSquareSum(of(1), of(Double.NaN), of(0)), "nu >= 1");
    assertRefused(() -> new ChiSquareSum(of(1), of(1), of(-1)), "delta >= 0");
  }

  private static double[] of(double... values) {
    return values;
  }
}
