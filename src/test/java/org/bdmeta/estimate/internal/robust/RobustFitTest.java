package org.bdmeta.estimate.internal.robust;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.bdmeta.Reference;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RobustFitTest {
  private static final MetaAnalysis ANALYSIS = MetaAnalysis.withDefaults();

  @ParameterizedTest
  @CsvSource({
    "no_heterogeneity, TDIST, vinv is not identified",
    "bcg, TDIST, vinv is estimated as 0",
    "far_outlier, TDIST, the estimate is a median",
    "k100, TDIST, 1.842 df",
    "bcg, MIXTURE, tau2out are not identified",
    "even_split, MIXTURE, second mode",
    "even_split, MIXTURE, outliers are the majority"
  })
  void notesSayWhatNeedsCare(String name, Method method, String phrase) {
    assertMentions(ANALYSIS.fit(Reference.mirrorStudies(name), method).notes().toString(), phrase);
  }

  @ParameterizedTest
  @CsvSource({"TDIST, 4", "MIXTURE, 5"})
  void needsOneStudyMoreThanParameters(Method method, int fewest) {
    double[] effects = {0.1, -0.5, 9, 1.2, 0.3, -0.8, 0.4};
    assertRefused(
        () -> fit(method, Arrays.copyOf(effects, fewest - 1)), "at least " + fewest, "use HT");
    for (int size = fewest; size <= fewest + 2; size++) {
      String notes = fit(method, Arrays.copyOf(effects, size)).notes().toString();
      assertEquals(size < fewest + 2, notes.contains("fragile"));
    }
  }

  /** The limits tend to those of the other five studies, whose mean is 0.06. */
  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void ignoresAnOutlierHoweverFar(Method method) {
    Fit fit = fit(method, 0.1, -0.5, 1.2, 0.3, -0.8, 1e25);
    assertEquals(0.06, fit.pooled().estimate(), 1e-3);
    assertEquals(2 * 1.96 / Math.sqrt(5), fit.pooled().interval().width(), 0.05);
    assertEquals(0, fit.weights()[5], 1e-40);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void refusesWhatRoundingWouldDecide(Method method) {
    assertRefused(() -> fit(method, 1e20, 0.1, -0.5, 1.2, 0.3, -0.8), "1e10 standard errors");
  }

  @Test
  void takesTheLowerOfTwoEqualMaxima() {
    for (double first : new double[] {-9, 9}) {
      Fit fit = fit(Method.MIXTURE, first, first, first, -first, -first, -first);
      assertTrue(fit.pooled().estimate() < -8);
      assertEquals(-fit.pooled().interval().lower(), fit.pooled().interval().upper(), 1e-6);
      assertMentions(fit.notes().toString(), "lower by 0)", "not one interval");
    }
  }

  /** At 99.9% the set takes in maxima that a 95% interval has no need to find. */
  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void nothingBeyondTheLimitsIsAcceptedAtAHighLevel(Method method) {
    for (int seed = 0; seed < 12; seed++) {
      Fit fit = ANALYSIS.withLevel(0.999).fit(HardInput.random(seed, 0).studies(), method);
      Coefficient pooled = fit.pooled();
      for (int study = 0; study < fit.studies().size(); study++) {
        double effect = fit.studies().effect(study);
        double p = fit.test(pooled.term(), effect, Alternative.TWO_SIDED).pValue();
        assertTrue(p < 0.001 || pooled.interval().contains(effect));
      }
    }
  }

  /** The variance from the observed information is the reciprocal of the profile's curvature. */
  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void standardErrorsAndWeightsBelongToTheEstimate(Method method) {
    Fit fit = ANALYSIS.fit(Reference.mirrorStudies("bcg_latitude"), method);
    for (Coefficient coefficient : fit.coefficients()) {
      double near = coefficient.estimate() - 0.001 * coefficient.standardError();
      assertEquals(
          0.001, fit.test(coefficient.term(), near, Alternative.TWO_SIDED).statistic(), 1e-6);
    }
    double weightedResidual = 0;
    for (int i = 0; i < fit.studies().size(); i++) {
      weightedResidual += fit.weights()[i] * (fit.studies().effect(i) - fit.fitted()[i]);
    }
    assertEquals(0, weightedResidual, 1e-7);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void stopsWhenInterrupted(Method method) {
    HardInput input = HardInput.random(1);
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          CancellationException.class, () -> SearchCheck.fit(input, method == Method.MIXTURE));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  private static Fit fit(Method method, double... effects) {
    double[] errors = new double[effects.length];
    Arrays.fill(errors, 1);
    return ANALYSIS.fit(Studies.of(effects, errors), method);
  }
}
