package org.bdmeta.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The searches against {@link BruteForce}, on awkward random studies. */
class GlobalSearchTest {
  private static final double Z = 1.959963984540054;
  private static final double CHI_SQUARE_2 = 5.991464547107979;

  @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
  void noGridPointBeatsTheMaximum(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, moderated ? 3 : 2, moderated);
    BruteForce brute = new BruteForce(sample);
    assertLeast(brute, brute::deviance, sample.fit(Method.HT).tau2());
    assertLeast(brute, brute::restrictedDeviance, sample.fit(Method.REML).tau2());
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void noGridPointBeatsTheBivariateMaximum(
      @ForAll long seed, @ForAll boolean moderated, @ForAll Likelihood likelihood) {
    Sample sample = Sample.random(seed, 3, moderated);
    BruteForce brute = new BruteForce(sample);
    Fit fit =
        MetaAnalysis.withDefaults().withLikelihood(likelihood).fit(sample.studies(), Method.BD);
    int dfLost = likelihood == Likelihood.EXACT ? 0 : 2;
    double reported = brute.bivariateDeviance(fit.tau2(), fit.sigma2(), dfLost);
    for (double factor : new double[] {0.1, 0.5, 0.9, 0.999, 1, 1.001, 1.1, 2, 10, 100}) {
      DoubleUnaryOperator slice = t -> brute.bivariateDeviance(t, factor * fit.sigma2(), dfLost);
      assertTrue(reported <= slice.applyAsDouble(brute.argMin(slice, 0)) + 1e-8);
    }
  }

  @Property(tries = 2000, seed = "3", shrinking = ShrinkingMode.OFF)
  void nbContainsHt(@ForAll long seed) {
    Sample sample = Sample.random(seed, 2, false);
    Interval ht = sample.fit(Method.HT).pooled().interval();
    Interval nb = sample.fit(Method.NB).pooled().interval();
    assertTrue(nb.lower() < ht.lower() && ht.upper() < nb.upper());
  }

  @Property(tries = 250, seed = "4", shrinking = ShrinkingMode.OFF)
  void limitsAreTheOutermostAcceptedValues(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, moderated ? 3 : 2, moderated);
    for (Method method : List.of(Method.HT, Method.NB, Method.GS)) {
      if (sample.methods().contains(method)) {
        assertOutermost(sample, method);
      }
    }
  }

  @Property(tries = 300, seed = "5", shrinking = ShrinkingMode.OFF)
  void tau2LimitsAreTheOutermostAcceptedValues(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, 3, moderated);
    BruteForce brute = new BruteForce(sample);
    Fit fit = sample.fit(Method.HT);
    Interval limits = fit.tau2Interval();
    double critical = brute.deviance(fit.tau2()) + Z * Z;
    assertEquals(critical, brute.deviance(limits.upper()), 1e-6);
    if (limits.lower() > 0) {
      assertEquals(critical, brute.deviance(limits.lower()), 1e-6);
    }
    for (double factor = 1.01; factor < 1e6; factor *= 1.2) {
      assertTrue(brute.deviance(limits.upper() * factor) > critical);
      assertEquals(limits.lower() > 0, brute.deviance(limits.lower() / factor) > critical);
    }
  }

  @Property(tries = 40, seed = "6", shrinking = ShrinkingMode.OFF)
  void bivariateTau2LimitsLieOnTheProfile(@ForAll long seed) {
    Sample sample = Sample.random(seed, 3, false);
    BruteForce brute = new BruteForce(sample);
    Fit fit = sample.fit(Method.BD);
    double critical = brute.bivariateDeviance(fit.tau2(), fit.sigma2(), 2) + Z * Z;
    for (double limit : new double[] {fit.tau2Interval().lower(), fit.tau2Interval().upper()}) {
      DoubleUnaryOperator slice = sigma2 -> brute.bivariateDeviance(limit, sigma2 + 1e-12, 2);
      double profile = slice.applyAsDouble(brute.argMin(slice, Math.sqrt(fit.sigma2())));
      assertEquals(critical, limit == 0 ? Math.max(critical, profile) : profile, 1e-5);
    }
  }

  @Property(tries = 200, seed = "7", shrinking = ShrinkingMode.OFF)
  void jointRegionFollowsTheContour(@ForAll long seed, @ForAll boolean moderated) {
    Sample sample = Sample.random(seed, 3, moderated);
    BruteForce brute = new BruteForce(sample);
    Fit fit = sample.fit(Method.HT);
    double contour = brute.deviance(fit.tau2()) + CHI_SQUARE_2;
    List<RegionPoint> points =
        fit.jointRegion(last(fit).term()).stream().flatMap(List::stream).toList();
    for (RegionPoint point : points) {
      assertEquals(contour, brute.constrainedDeviance(point.theta(), point.tau2()), 1e-6);
    }
    assertTrue(points.stream().anyMatch(point -> point.tau2() > fit.tau2Interval().upper()));
    assertTrue(points.stream().anyMatch(point -> point.tau2() <= fit.tau2Interval().lower()));
  }

  /**
   * Near a pole of r*, or where a second mode takes over briefly, GS changes its verdict. At tau2 =
   * 0 a gap that moves no limit is not noted.
   */
  @ParameterizedTest
  @CsvSource({
    "8916, true, -1.75, true, true",
    "11456, true, -1.845, true, true",
    "4109, false, 0.5, false, false",
    "8335, false, 1.4, false, true",
    "14167, false, 1.37, false, true"
  })
  void narrowPiecesAndGapsOfGsAreFound(
      long seed, boolean moderated, double standardErrors, boolean accepted, boolean noted) {
    Sample sample = Sample.random(seed, moderated ? 3 : 2, moderated);
    Fit fit = sample.fit(Method.GS);
    double theta = last(fit).estimate() + standardErrors * last(fit).standardError();
    assertEquals(accepted, Math.abs(new BruteForce(sample).statistic(Method.GS, theta)) < Z);
    assertTrue(last(fit).interval().contains(theta));
    assertEquals(
        noted,
        fit.notes().toString().contains((moderated ? "for x " : "") + "is not one interval"));
  }

  /** A limit can be a jump of the statistic, so it is checked from both sides. */
  private static void assertOutermost(Sample sample, Method method) {
    BruteForce brute = new BruteForce(sample);
    Coefficient found = last(sample.fit(method));
    for (int side : new int[] {-1, 1}) {
      double limit = side < 0 ? found.interval().lower() : found.interval().upper();
      double outwards = side * found.interval().width();
      String name = method + " " + found;
      assertTrue(-side * brute.statistic(method, limit - 1e-5 * outwards) < Z, name);
      for (double share : new double[] {1e-5, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 2, 5}) {
        assertTrue(-side * brute.statistic(method, limit + share * outwards) > Z, name);
      }
    }
  }

  private static void assertLeast(BruteForce brute, DoubleUnaryOperator deviance, double tau2) {
    double least = deviance.applyAsDouble(brute.argMin(deviance, 0));
    assertTrue(deviance.applyAsDouble(tau2) <= least + 1e-8);
  }

  private static Coefficient last(Fit fit) {
    return fit.coefficients().get(fit.coefficients().size() - 1);
  }
}
