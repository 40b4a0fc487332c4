package org.bdmeta.internal.numeric;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Tail areas and quantiles. A t distribution with infinite df is the normal. */
public final class Distributions {
  public static final double NORMAL = Double.POSITIVE_INFINITY;

  private static final double QUANTILE_ACCURACY = 1e-300;

  private static final double LOG_OF_FAR = 20;

  private Distributions() {}

  /** P(|T| > |statistic|). */
  public static double twoTails(double statistic, double df) {
    if (Double.isInfinite(statistic)) {
      return 0;
    }
    return df == NORMAL
        ? Erfc.value(Math.abs(statistic) / Math.sqrt(2))
        : RegularizedBeta.value(df / (df + statistic * statistic), df / 2, 0.5);
  }

  /** The q with P(|T| < q) = level. */
  public static double centralQuantile(double level, double df) {
    if (df == NORMAL) {
      return Math.sqrt(2) * Erf.erfInv(level);
    }
    // Far out the tails are a power of q. Below 1 df that can be past any search's reach.
    double logFar =
        Math.log(df) / 2 - (Math.log((1 - level) * df / 2) + Beta.logBeta(df / 2, 0.5)) / df;
    return df < 1 && logFar > LOG_OF_FAR
        ? Math.exp(logFar)
        : -new TDistribution(null, df, 1e-14).inverseCumulativeProbability((1 - level) / 2);
  }

  public static double chiSquareTail(double statistic, double df) {
    return RegularizedGamma.Q.value(df / 2, Math.max(0, statistic) / 2);
  }

  public static double chiSquareQuantile(double probability, double df) {
    return new ChiSquaredDistribution(null, df, QUANTILE_ACCURACY)
        .inverseCumulativeProbability(probability);
  }

  /** k·log k − k − log Γ(k): the log-density at 0 of log X, when kX is Gamma(k). */
  public static double logGammaPeak(double k) {
    // Stirling's series, where the three terms would cancel.
    return k > 1e3
        ? Math.log(k / (2 * Math.PI)) / 2 - 1 / (12 * k)
        : k * Math.log(k) - k - Gamma.logGamma(k);
  }

  /** eˣ − 1 − x. Times k, it is how far that log-density has fallen at x. */
  public static double gammaLoss(double x) {
    return Math.expm1(x) - x;
  }
}
