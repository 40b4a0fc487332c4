package org.bdmeta.estimate;

import org.bdmeta.internal.numeric.Significance;

/** A test. {@code degreesOfFreedom} is infinite for a normal statistic, and NaN for a mixture. */
public record TestResult(double statistic, double degreesOfFreedom, double pValue) {
  static TestResult of(Significance test) {
    return new TestResult(test.statistic(), test.degreesOfFreedom(), test.pValue());
  }
}
