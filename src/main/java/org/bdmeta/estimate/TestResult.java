package org.bdmeta.estimate;

/** A test. {@code degreesOfFreedom} is infinite for a normal statistic, and NaN for a mixture. */
public record TestResult(double statistic, double degreesOfFreedom, double pValue) {
  static TestResult chiSquare(double statistic, double df) {
    return new TestResult(Math.max(0, statistic), df, Distributions.chiSquareTail(statistic, df));
  }
}
