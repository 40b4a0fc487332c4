package org.bdmeta.estimate.internal.bivariate;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.bdmeta.Reference;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Heteroscedasticity;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Likelihood;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Sample;
import org.bdmeta.estimate.TestResult;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.BoundedNewton;
import org.bdmeta.internal.numeric.LocalQuadratic;
import org.bdmeta.internal.numeric.QuadratureRule;
import org.bdmeta.simulate.DataModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeteroscedasticTest {
  private static final MetaAnalysis EXACT =
      MetaAnalysis.withDefaults().withLikelihood(Likelihood.EXACT);
  private static final double[] UNEQUAL = {0.2, 0.5, 1, 2, 4, 8};
  private static final double[] DF = {50, 50, 50, 50, 50, 50};

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed, @ForAll boolean moderated) {
    Studies studies = Sample.random(seed, 6, moderated).studies();
    var likelihood = new HeteroscedasticLikelihood(studies, LinearModel.withEta(studies));
    double[] point = new HeteroscedasticSearch(likelihood).modes().get(0).point();
    point[likelihood.q] += 1;
    point[likelihood.omega] += 0.2;
    point[likelihood.logSigma2] += 0.1;
    LocalQuadratic here = likelihood.finelyAt(point);
    for (int j = 0; j < point.length; j++) {
      double scale = Math.sqrt(Math.abs(here.hessian()[j][j]));
      double step = Math.min(1e-4 / scale, j == likelihood.q ? 1e-3 * point[j] : Double.MAX_VALUE);
      LocalQuadratic above = likelihood.finelyAt(moved(point, j, step));
      LocalQuadratic below = likelihood.finelyAt(moved(point, j, -step));
      assertEquals((above.value() - below.value()) / (2 * step), here.gradient()[j], 1e-6 * scale);
      for (int k = 0; k < point.length; k++) {
        assertEquals(
            (above.gradient()[k] - below.gradient()[k]) / (2 * step),
            here.hessian()[j][k],
            1e-5 * scale * Math.sqrt(Math.abs(here.hessian()[k][k])));
      }
    }
  }

  /** The values lie at the lower edge of each rule's range, where it is least accurate. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 4, 7, 14, 30, 80})
  void quadratureAgreesWithDenseIntegration(double df) {
    for (int seed = 0; seed < 25; seed++) {
      Sample sample = Sample.random(seed, 6, seed % 2 == 0);
      Arrays.fill(sample.df(), df);
      Fit fit = sample.fit(Method.BDH);
      assertEquals(
          DenseIntegration.at(fit).logLikelihood(sample),
          fit.logLikelihood().orElseThrow(),
          1e-4,
          "seed " + seed);
    }
  }

  /** Precise studies with few df, whose density has a narrow peak beside a broad one. */
  @ParameterizedTest
  @CsvSource({"2, 1, 20, 1.5", "2, -40, -30, 3", "4, 90, 300, 6", "0.5, 3, 0.1, 2", "30, 60, 9, 2"})
  void densitiesThatAreNotBellShapedAreIntegratedToo(
      double df, double residual, double a, double omega) {
    StudyDensity density = new StudyDensity(df / 2, 1, 0.5, residual, a, 0, omega);
    double step = 1e-4;
    double sum = 0;
    for (int i = -100_000; i < 100_000; i++) {
      sum += step * Math.exp(density.log(i * step));
    }
    StudyIntegral integral = new StudyIntegral(QuadratureRule::forDegreesOfFreedom);
    integral.integrate(density);
    assertEquals(Math.log(sum), integral.logLikelihood, 1e-7);
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void isNeverBelowExactBdAndAlwaysHasAnInterval(@ForAll long seed, @ForAll boolean moderated) {
    Studies studies = Sample.random(seed, 6, moderated).studies();
    Fit fit = EXACT.fit(studies, Method.BDH);
    double bd = EXACT.fit(studies, Method.BD).logLikelihood().orElseThrow();
    assertTrue(fit.logLikelihood().orElseThrow() >= bd);
    assertTrue(fit.coefficients().get(0).interval().width() > 0);
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void noRandomStartFindsAHigherMode(@ForAll long seed, @ForAll boolean moderated) {
    Studies studies = Sample.random(seed, 6, moderated).studies();
    double reported = EXACT.fit(studies, Method.BDH).logLikelihood().orElseThrow();
    double best = bestOfRandomStarts(studies, new Random(seed));
    assertTrue(Double.isFinite(best) && best < reported + 1e-4, best + " beats " + reported);
  }

  /** Variances so unequal that BD's τ² is 0 and no guide to BDH's. */
  @ParameterizedTest
  @ValueSource(longs = {20, 43, 48, 85, 87, 104, 119, 123, 126})
  void findsModesFarFromBds(long seed) {
    noRandomStartFindsAHigherMode(seed, false);
  }

  /** With ω above 5, the highest mode is at a τ² of the size of only some of the variances. */
  @ParameterizedTest
  @CsvSource({"287, true", "699, true"})
  void findsModesAtEveryScaleOfTheVariances(long seed, boolean moderated) {
    noRandomStartFindsAHigherMode(seed, moderated);
  }

  /**
   * The df are large, but the last study is best explained by a larger variance than it reports.
   */
  @Test
  void findsTheModeAtWhichAnOutlierHasALargerVariance() {
    double[] effects =
        IntStream.range(0, 25).mapToDouble(i -> i == 24 ? 15 : 0.2 * Math.sin(i)).toArray();
    double[] errors =
        IntStream.range(0, 25)
            .mapToDouble(i -> i == 24 ? 1 : 0.1 * Math.exp(Math.cos(2 * i)))
            .toArray();
    Studies studies =
        Studies.of(effects, errors, DoubleStream.generate(() -> 52).limit(25).toArray());
    double reported = EXACT.fit(studies, Method.BDH).logLikelihood().orElseThrow();
    assertEquals(bestOfRandomStarts(studies, new Random(1)), reported, 1e-4);
  }

  @Test
  void wrongSignOfRhoAtOmegaZeroIsNoSecondMode() {
    Fit fit = EXACT.fit(DataModel.setting(2).draw(30, 3).toStudies(), Method.BDH);
    assertEquals(
        List.of("rho is estimated at its limit of -1, as is common with few studies."),
        fit.notes());
  }

  @ParameterizedTest
  @CsvSource({"10, 1117", "10, 9132", "10, 11388", "20, 87090", "20, 126921", "10, 198985"})
  void ridgeNearOmegaZeroGivesAnIntervalAndNoSecondMode(int m, long seed) {
    Studies studies = DataModel.setting(2).draw(m, seed).toStudies();
    Fit fit = EXACT.fit(studies, Method.BDH);
    Interval bd = EXACT.fit(studies, Method.BD).pooled().interval();
    assertEquals(bd.lower(), fit.pooled().interval().lower(), 0.01 * bd.width());
    assertFalse(fit.notes().toString().contains("second mode"));
  }

  @Test
  void secondModeWithoutHeterogeneityHasTau2OfExactlyZero() {
    Fit fit = EXACT.fit(DataModel.setting(2).draw(10, 99).toStudies(), Method.BDH);
    assertMentions(fit.notes().toString(), "second mode at tau2 = 0, where");
  }

  @Test
  void symmetricEffectsWithEqualVariancesGiveExactBd() {
    double[] ones = {1, 1, 1, 1, 1, 1};
    Studies studies = Studies.of(new double[] {1, 5, 2, -2, -1, 4}, ones, DF);
    Fit fit = EXACT.fit(studies, Method.BDH);
    Heteroscedasticity found = fit.heteroscedasticity().orElseThrow();
    assertEquals(EXACT.fit(studies, Method.BD).pooled(), fit.pooled());
    assertEquals(0, found.omega());
    assertEquals(Double.NaN, found.rho());
    assertEquals(1, found.omegaTest().pValue());
    assertEquals(Double.NaN, fit.rhoSlopeTest().orElseThrow().pValue());
    assertMentions(fit.notes().toString(), "omega is estimated as 0");
  }

  @Test
  void equalEffectsGiveNoTau2AndNoRho() {
    Fit fit = EXACT.fit(Studies.of(new double[] {2, 2, 2, 2, 2, 2}, UNEQUAL, DF), Method.BDH);
    assertEquals(0, fit.tau2());
    assertEquals(0, fit.tau2Interval().lower());
    assertEquals(Double.NaN, fit.heteroscedasticity().orElseThrow().rho());
    assertEquals(2, fit.pooled().estimate(), 1e-6);
    assertMentions(fit.notes().toString(), "tau2 is estimated as 0");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void effectsInLineWithLogVariancesPutRhoAtItsLimit(int sign) {
    double[] effects = Arrays.stream(UNEQUAL).map(se -> sign * 5 * Math.log(se)).toArray();
    Fit fit = EXACT.fit(Studies.of(effects, UNEQUAL, DF), Method.BDH);
    assertEquals(sign, fit.heteroscedasticity().orElseThrow().rho());
    assertTrue(fit.heteroscedasticity().orElseThrow().rhoTest().pValue() < 0.01);
    assertMentions(fit.notes().toString(), "rho is estimated at its limit of " + sign);
  }

  @Test
  void testsAndTau2LimitsAgreeWithADenseSearch() {
    Sample sample = Sample.of(Reference.studies("normand1999"));
    Fit fit = sample.fit(Method.BDH);
    Heteroscedasticity found = fit.heteroscedasticity().orElseThrow();
    DenseIntegration best = DenseIntegration.at(fit);
    double top = best.logLikelihood(sample);
    double overUncorrelated = 2 * (top - best.maximum(sample, Double.NaN, 0));
    assertEquals(overUncorrelated, found.rhoTest().statistic(), 1e-4);
    assertEquals(tail(overUncorrelated, 1), found.rhoTest().pValue(), 1e-4);
    for (double limit : new double[] {fit.tau2Interval().lower(), fit.tau2Interval().upper()}) {
      assertEquals(3.841459, 2 * (top - best.maximum(sample, limit, Double.NaN)), 1e-4);
    }
  }

  /** R: lm(yi ~ log(vi * df), weights = 1 / (vi + tau2)), with metafor's REML tau2. */
  @Test
  void slopeTestIsThatOfWeightedLeastSquares() {
    TestResult test =
        EXACT.fit(Reference.studies("normand1999"), Method.BDH).rhoSlopeTest().orElseThrow();
    assertEquals(-0.8379730762, test.statistic(), 1e-7);
    assertEquals(0.4297260221, test.pValue(), 1e-7);
  }

  /** 5% of 2,000, give or take three standard errors. The likelihood ratio rejects about 180. */
  @Test
  void slopeTestHoldsItsSizeWithTenStudies() {
    long rejected =
        IntStream.range(0, 2000)
            .filter(
                seed ->
                    VarianceSlopeTest.test(DataModel.setting(3).draw(10, seed).toStudies()).pValue()
                        < 0.05)
            .count();
    assertEquals(100, rejected, 29);
  }

  @Test
  void omegaIsTestedAgainstAMixture() {
    double[] errors = {0.8, 1.2, 1, 0.9, 1.3, 1};
    Sample sample = new Sample(new double[] {1, 5, 2, -3, 0, 4}, errors, DF, null);
    Fit fit = sample.fit(Method.BDH);
    double bd = EXACT.fit(sample.studies(), Method.BD).logLikelihood().orElseThrow();
    double statistic = 2 * (DenseIntegration.at(fit).logLikelihood(sample) - bd);
    TestResult test = fit.heteroscedasticity().orElseThrow().omegaTest();
    assertEquals(statistic, test.statistic(), 1e-5);
    assertEquals(1, 2 * test.pValue() / (tail(statistic, 1) + tail(statistic, 2)), 1e-4);
  }

  @Test
  void needsAsManyStudiesAsParameters() {
    assertRefused(
        () -> EXACT.fit(Reference.studies("two_studies"), Method.BDH), "5 parameters", "Use NB");
    assertRefused(() -> EXACT.fit(Reference.studies("bcg"), Method.BDH), "BDH needs df");
  }

  private static double bestOfRandomStarts(Studies studies, Random random) {
    var likelihood = new HeteroscedasticLikelihood(studies, LinearModel.withEta(studies));
    double[] lower = new double[likelihood.size];
    double[] upper = new double[likelihood.size];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    lower[likelihood.q] = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int attempt = 0; attempt < 30; attempt++) {
      int study = random.nextInt(studies.size());
      double scale = studies.standardError(study) / likelihood.model.unit;
      double[] start = new double[likelihood.size];
      start[0] = likelihood.model.y[study];
      start[likelihood.a] = scale * random.nextGaussian();
      start[likelihood.q] = Math.pow(scale * random.nextInt(3), 2);
      start[likelihood.logSigma2] = Math.log(scale * scale / likelihood.model.v[study]);
      start[likelihood.omega] = 0.2 + 3 * random.nextDouble();
      var mode = new BoundedNewton(likelihood::at, lower, upper).minimise(start, known -> false);
      best = Math.max(best, mode.map(likelihood::logLikelihood).orElse(best));
    }
    return best;
  }

  private static double tail(double statistic, int df) {
    return 1 - new ChiSquaredDistribution(df).cumulativeProbability(statistic);
  }

  private static double[] moved(double[] point, int variable, double step) {
    double[] moved = point.clone();
    moved[variable] += step;
    return moved;
  }
}
