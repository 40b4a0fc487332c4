package org.bdmeta.estimate;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.bdmeta.Reference;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FitTest {
  private static final MetaAnalysis ANALYSIS = MetaAnalysis.withDefaults();
  private static final Studies STROKE = Reference.studies("normand1999");
  private static final Sample MODERATED = Sample.random(7, 12, true);

  @ParameterizedTest
  @MethodSource("org.bdmeta.estimate.Methods#exactOnEffects")
  void limitsAtAnyLevelAreWhereTheTestJustRejects(Method method) {
    for (double level : new double[] {0.5, 0.9, 0.9999}) {
      Fit fit = ANALYSIS.withLevel(level).fit(STROKE, method);
      Interval limits = fit.pooled().interval();
      double tail = (1 - level) / 2;
      assertEquals(2 * tail, pValue(fit, limits.lower(), Alternative.TWO_SIDED), 1e-6 * tail);
      assertEquals(tail, pValue(fit, limits.lower(), Alternative.GREATER), 1e-6 * tail);
      assertEquals(tail, pValue(fit, limits.upper(), Alternative.LESS), 1e-6 * tail);
      assertEquals(1 - tail, pValue(fit, limits.upper(), Alternative.GREATER), 1e-6 * tail);
    }
  }

  /** R: qt(0.975, 7) is 2.364624252; the rest is metafor's REML fit. */
  @Test
  void predictionIntervalUsesTWithTwoDfFewerThanStudies() {
    Interval found = ANALYSIS.fit(STROKE, Method.REML).predict().predictionInterval();
    double margin = 2.364624252 * Math.sqrt(684.6461519 + 80.04080771);
    assertEquals(-15.10602747 - margin, found.lower(), 1e-6);
    assertEquals(-15.10602747 + margin, found.upper(), 1e-6);
  }

  @Test
  void predictionIntervalNeedsTau2AndThreeStudies() {
    Fit ofTwo = ANALYSIS.fit(Reference.studies("two_studies"), Method.DL);
    assertEquals(Interval.UNDEFINED, ofTwo.predict().predictionInterval());
    assertEquals(
        Interval.UNDEFINED, ANALYSIS.fit(STROKE, Method.FE).predict().predictionInterval());
  }

  @ParameterizedTest
  @MethodSource("org.bdmeta.estimate.Methods#withModerators")
  void predictionIsTheInterceptOfAModeratorCentredThere(Method method) {
    double[] centred = Arrays.stream(MODERATED.x()).map(x -> x - 4).toArray();
    Coefficient intercept =
        new Sample(MODERATED.y(), MODERATED.se(), MODERATED.df(), centred)
            .fit(method)
            .coefficient(Studies.INTERCEPT);
    Prediction found = MODERATED.fit(method).predict(4);
    double tolerance = 1e-6 * intercept.interval().width();
    assertEquals(intercept.estimate(), found.estimate(), tolerance);
    assertEquals(intercept.interval().lower(), found.confidenceInterval().lower(), tolerance);
    assertEquals(intercept.interval().upper(), found.confidenceInterval().upper(), tolerance);
  }

  @ParameterizedTest
  @MethodSource("org.bdmeta.estimate.Methods#withModerators")
  void constantModeratorCanStandInForTheIntercept(Method method) {
    Sample sample = Sample.random(3, 8, false);
    double[] twos = DoubleStream.generate(() -> 2).limit(sample.size()).toArray();
    Studies studies = sample.table().withoutIntercept().withModerator("two", twos).toStudies();
    Interval expected = sample.fit(method).pooled().interval();
    Interval found = ANALYSIS.fit(studies, method).coefficient("two").interval();
    assertEquals(expected.lower(), 2 * found.lower(), 1e-6 * expected.width());
    assertEquals(expected.upper(), 2 * found.upper(), 1e-6 * expected.width());
  }

  @Test
  void onlyTheExactBivariateLikelihoodIsADensity() {
    Fit fit = ANALYSIS.withLikelihood(Likelihood.EXACT).fit(STROKE, Method.BD);
    double expected = 0;
    for (int i = 0; i < STROKE.size(); i++) {
      double df = STROKE.degreesOfFreedom(i);
      double within = fit.sigma2() / df;
      expected +=
          new NormalDistribution(fit.pooled().estimate(), Math.sqrt(fit.tau2() + within))
                  .logDensity(STROKE.effect(i))
              + new GammaDistribution(df / 2, 2 * within / df)
                  .logDensity(Math.pow(STROKE.standardError(i), 2));
      assertEquals(within, fit.withinVariances()[i], 1e-9);
    }
    assertEquals(expected, fit.logLikelihood().orElseThrow(), 1e-8);
    assertTrue(ANALYSIS.fit(STROKE, Method.BD).logLikelihood().isEmpty());
  }

  @Test
  void etaMattersOnlyUpToAFactor() {
    double[] eta = Arrays.stream(MODERATED.df()).map(df -> 5 / df).toArray();
    Fit scaled = ANALYSIS.fit(MODERATED.table().with(Role.ETA, eta).toStudies(), Method.BD);
    Fit plain = MODERATED.fit(Method.BD);
    assertEquals(1, 5 * scaled.sigma2() / plain.sigma2(), 1e-9);
    assertEquals(plain.coefficient("x").pValue(), scaled.coefficient("x").pValue(), 1e-9);
  }

  /** R: bartlett.test(list(c(1, 4, 9, 2), c(3, 3.5, 5, 4.2, 4.4, 2), c(10, 12, 11.5))). */
  @Test
  void bartlettsTestIsRs() {
    Studies studies =
        StudyTable.empty()
            .with(Role.YI, 1, 2, 3)
            .with(Role.SEI, 3.55902608401 / 2, 1.08151128828, 1.04083299973 * 3)
            .with(Role.ETA, 0.25, 1, 9)
            .with(Role.DF, 3, 5, 2)
            .toStudies();
    TestResult test = ANALYSIS.fit(studies, Method.BD).bartlettTest().orElseThrow();
    assertEquals(5.8008654560605, test.statistic(), 1e-9);
    assertEquals(2, test.degreesOfFreedom());
    assertEquals(0.0549994151177, test.pValue(), 1e-10);
    assertTrue(ANALYSIS.fit(studies, Method.DL).bartlettTest().isEmpty());
  }

  @Test
  void impossibleQuestionsAreNamed() {
    Fit fit = MODERATED.fit(Method.HT);
    assertRefused(fit::pooled, "no single pooled effect");
    assertRefused(() -> fit.coefficient("age"), "no term 'age'", "(Intercept), x");
    assertRefused(fit::predict, "each of x");
    assertRefused(() -> fit.predict(Double.NaN), "finite");
    assertRefused(() -> fit.test("x", Double.NaN, Alternative.LESS), "value is NaN");
  }

  private static double pValue(Fit fit, double value, Alternative alternative) {
    return fit.test(Studies.INTERCEPT, value, alternative).pValue();
  }
}
