package org.bdmeta.data;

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
    return Formulas.meanDifference(new double[] {m1, sd1, n1, m2, sd2, n2});
  }

  /** Hedges' g, with the exact correction Γ(df/2) / (√(df/2) Γ((df − 1)/2)). */
  public static EffectSize standardisedMeanDifference(
      double m1, double sd1, double n1, double m2, double sd2, double n2) {
    checkArms(m1, sd1, n1, m2, sd2, n2);
    return Formulas.hedgesG(new double[] {m1, sd1, n1, m2, sd2, n2});
  }

  /** Fisher's z of a correlation r among n participants. */
  public static EffectSize fisherZ(double r, double n) {
    Bounds.check(Role.RI, r);
    Bounds.check(Role.NI, n);
    return Formulas.fisherZ(new double[] {r, n});
  }

  boolean isDefined() {
    return Double.isFinite(effect) && Double.isFinite(standardError) && standardError > 0;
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
