package org.bdmeta.internal.numeric;

/** A test statistic with its degrees of freedom and p-value. */
public record Significance(double statistic, double degreesOfFreedom, double pValue) {
  public static Significance chiSquare(double statistic, double df) {
    return new Significance(Math.max(0, statistic), df, Distributions.chiSquareTail(statistic, df));
  }
}
