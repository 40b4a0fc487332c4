package org.bdmeta.data;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectSizeTest {
  /** R: t.test(c(1, 4, 9, 2), c(3, 3.5, 5, 4.2, 4.4, 2)). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-90, 1e90})
  void meanDifferenceIsWelchsInAnyUnit(double unit) {
    EffectSize size =
        EffectSize.meanDifference(
            4 * unit, 3.55902608401 * unit, 4, 22.1 / 6 * unit, 1.08151128828 * unit, 6);
    assertEquals(1.9 / 6, size.effect() / unit, 1e-12);
    assertEquals(1.8334696919, size.standardError() / unit, 1e-10);
    assertEquals(3.37306787572, size.degreesOfFreedom(), 1e-10);
  }

  /** metafor 3.8-1: escalc("SMD"). */
  @ParameterizedTest
  @CsvSource({
    "55, 47, 155, 75, 64, 156, -0.355169640940, 0.013064675542, 309",
    "5, 2, 2, 3, 1, 3, 1.023326707946, 0.938053088453, 3"
  })
  void hedgesGIsMetafors(
      double m1,
      double sd1,
      double n1,
      double m2,
      double sd2,
      double n2,
      double g,
      double variance,
      double df) {
    EffectSize size = EffectSize.standardisedMeanDifference(m1, sd1, n1, m2, sd2, n2);
    assertEquals(g, size.effect(), 1e-11);
    assertEquals(variance, Math.pow(size.standardError(), 2), 1e-11);
    assertEquals(df, size.degreesOfFreedom());
  }

  @Test
  void hedgesCorrectionKeepsItsDigitsInHugeStudies() {
    double g = EffectSize.standardisedMeanDifference(1, 1, 1e9, 0, 1, 1e9).effect();
    assertEquals(1 - 3 / 8e9, g, 1e-14);
  }

  @Test
  void fisherZIsTheInverseOfTanh() {
    EffectSize size = EffectSize.fisherZ(0.6, 28);
    assertEquals(Math.log(2), size.effect(), 1e-15);
    assertEquals(0.2, size.standardError());
    assertEquals(25, size.degreesOfFreedom());
    assertEquals(0.6, Measure.ZCOR.backTransform(size.effect()), 1e-15);
  }

  @Test
  void impossibleSummariesAreNamed() {
    assertRefused(() -> EffectSize.meanDifference(1, 0, 5, 1, 1, 5), "sd1i is 0", "positive");
    assertRefused(() -> EffectSize.standardisedMeanDifference(1, 1, 5, 1, 1, 1), "n2i is 1");
    assertRefused(() -> EffectSize.fisherZ(1, 10), "ri is 1");
    assertRefused(() -> EffectSize.fisherZ(0.5, 3), "ni is 3");
  }

  /** Below two in an arm there is no SD, and up to df = 1 Hedges' correction does not exist. */
  @Test
  void fractionalArmsTooSmallForHedgesGAreRefused() {
    assertRefused(() -> EffectSize.standardisedMeanDifference(1, 1, 1.2, 0, 1, 1.3), "n1i is 1.2");
  }
}
