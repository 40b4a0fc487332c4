package org.bdmeta.estimate.internal.bivariate;

import org.bdmeta.internal.numeric.Distributions;

/**
 * BDH's joint density of one study's data and its standardised heteroscedasticity z = V/ω, as a
 * function of z and up to a constant.
 *
 * <p>Given z, the residual y − x'β is normal with mean a·z and variance q + σᵢ², where a = ρτ, q =
 * τ²(1 − ρ²) and log σᵢ² = log η + log σ² + ωz.
 *
 * @param k half the degrees of freedom
 * @param variance s²
 * @param centralLogRatio log(s²/σᵢ²) at z = 0
 */
record StudyDensity(
    double k,
    double variance,
    double centralLogRatio,
    double residual,
    double a,
    double q,
    double omega) {
  private static final int MOST_PEAK_STEPS = 60;

  // Within these, the Gauss-Hermite rules are good to about 1e-5.
  private static final double FIRM = 20;
  private static final double MOST_SKEWNESS = 0.1;

  /**
   * A local maximum.
   *
   * @param width the standard deviation of the normal curve that fits there
   * @param exponent about the log-density there, but for the residual's normalising factor
   */
  record Peak(double z, double width, double exponent) {}

  /** log(s²/σᵢ²). */
  double logRatio(double z) {
    return centralLogRatio - omega * z;
  }

  double withinVariance(double z) {
    return variance * Math.exp(-logRatio(z));
  }

  double log(double z) {
    double total = q + withinVariance(z);
    double e = residual - a * z;
    return logWithoutEffect(z) - (e * e / total + Math.log(total)) / 2;
  }

  /** The log-density if the residual fitted perfectly: a concave bound on {@link #log}. */
  double logCeiling(double z) {
    return logWithoutEffect(z) - Math.log(q + withinVariance(z)) / 2;
  }

  /** Near where the prior and the standard error alone would put z. */
  double zOfStandardError() {
    return k * omega * centralLogRatio / (1 + k * omega * omega);
  }

  /**
   * Whether the density has one, nearly normal, peak. It does if σᵢ² is pinned down too firmly for
   * the effect to move it, or if the effect adds little to the peak's skewness.
   */
  boolean isBellShaped() {
    double z = zOfStandardError();
    double w = 1 / (q + withinVariance(z));
    double misfit = w * (residual - a * z) * (residual - a * z);
    if (k + 1 / (omega * omega) > FIRM + 2 * misfit) {
      return true;
    }
    double curvature = 1 + k * omega * omega;
    double thirdDerivative = Math.abs(omega) * (omega * omega * misfit + w * a * a);
    return k >= 1 && thirdDerivative <= MOST_SKEWNESS * curvature * Math.sqrt(curvature);
  }

  /** Newton's method, kept within a bracket. */
  Peak peakFrom(double start) {
    double z = start;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double reach = 1 / Math.max(0.25, Math.abs(omega));
    double curvature = 1;
    double height = 0;
    for (int step = 0; step < MOST_PEAK_STEPS; step++) {
      double ratio = Math.exp(logRatio(z));
      double within = variance / ratio;
      double w = 1 / (q + within);
      double we = w * (residual - a * z);
      height = -(z * z + we * (residual - a * z)) / 2 - k * (ratio - 1 - logRatio(z));
      double spread = omega * within;
      double dv = (we * we - w) / 2;
      double slope = a * we + spread * dv + k * omega * (ratio - 1) - z;
      double drift = a + spread * we;
      double sure = 1 + k * omega * omega * ratio + w * drift * drift;
      // The other terms can be negative, and a flat peak must not scatter the nodes.
      curvature = Math.max(sure - spread * (omega * dv + spread * w * w / 2), sure / 4);
      double move = Math.max(-reach, Math.min(reach, slope / curvature));
      if (move * move * curvature < 1e-3) {
        z += move;
        break;
      }
      if (slope > 0) {
        below = z;
      } else {
        above = z;
      }
      z = z + move > below && z + move < above ? z + move : (below + above) / 2;
    }
    return new Peak(z, 1 / Math.sqrt(curvature), height);
  }

  private double logWithoutEffect(double z) {
    return -z * z / 2 - k * Distributions.gammaLoss(logRatio(z));
  }
}
