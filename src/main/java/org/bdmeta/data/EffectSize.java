package org.bdmeta.data;

import org.apache.commons.math3.special.Beta;

/**
 * One study's effect, its standard error, and the degrees of freedom of that standard error. A
 * missing summary (NaN) gives a missing effect.
 */
public record EffectSize(double effect, double standardError, double degreesOfFreedom) {
  static final EffectSize MISSING = new EffectSize(Double.NaN, Double.NaN, Double.NaN);

  /** Arm 1 minus arm 2, with unequal variances and Satterthwaite's degrees of freedom. */
  public static EffectSize meanDifference(
      double m1, double sd1, double n1, double m2, double sd2, double n2) {
    checkArms(m1, sd1, n1, m2, sd2, n2);
    double first = sd1 * sd1 / n1;
    double second = sd2 * sd2 / n2;
    double share1 = first / (first + second);
    double share2 = second / (first + second);
    double df = 1 / (share1 * share1 / (n1 - 1) + share2 * share2 / (n2 - 1));
    return new EffectSize(m1 - m2, Math.sqrt(first + second), df);
  }

  /** Hedges' g, with the exact correction Γ(df/2) / (√(df/2) Γ((df − 1)/2)). */
  public static EffectSize standardisedMeanDifference(
      double m1, double sd1, double n1, double m2, double sd2, double n2) {
    checkArms(m1, sd1, n1, m2, sd2, n2);
    double df = n1 + n2 - 2;
    double pooledSd = Math.sqrt(((n1 - 1) * sd1 * sd1 + (n2 - 1) * sd2 * sd2) / df);
    // As a beta function the ratio of gammas keeps its digits at large df.
    double correction = Math.sqrt(2 * Math.PI / df) * Math.exp(-Beta.logBeta((df - 1) / 2, 0.5));
    double g = correction * (m1 - m2) / pooledSd;
    return new EffectSize(g, Math.sqrt(1 / n1 + 1 / n2 + g * g / (2 * (n1 + n2))), df);
  }

  /** Fisher's z of a correlation r among n participants. */
  public static EffectSize fisherZ(double r, double n) {
    Bounds.check(Role.RI, r);
    Bounds.check(Role.NI, n);
    return new EffectSize((Math.log1p(r) - Math.log1p(-r)) / 2, 1 / Math.sqrt(n - 3), n - 3);
  }

  private static void checkArms(
      double m1, double sd1, double n1, double m2, double sd2, double n2) {
    Bounds.check(Role.M1I, m1);
    Bounds.check(Role.SD1I, sd1);
    Bounds.check(Role.N1I, n1);
    Bounds.check(Role.M2I, m2);
    Bounds.check(Role.SD2I, sd2);
    Bounds.check(Role.N2I, n2);
  }
}
