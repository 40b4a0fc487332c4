package org.bdmeta.estimate;

import java.util.Arrays;

/**
 * One study's BDH likelihood, an integral over its standardised heteroscedasticity z = V/ω, with
 * its derivatives.
 *
 * <p>Given z, the residual y − x'β is normal with mean a·z and variance q + σᵢ², where a = ρτ, q =
 * τ²(1 − ρ²) and log σᵢ² = log η + log σ² + ωz. The nodes are centred and scaled on the integrand's
 * peak. The gradient is the mean of the score given z, and the Hessian is the mean of its
 * derivative plus its covariance (Louis 1982), both over the same nodes.
 */
final class StudyIntegral {
  // The order of the derivatives.
  static final int MEAN = 0;
  static final int A = 1;
  static final int Q = 2;
  static final int LOG_SIGMA2 = 3;
  static final int OMEGA = 4;
  static final int SIZE = 5;

  private static final int MOST_PEAK_STEPS = 60;

  private final double k;
  private final double variance;
  private final double logVarianceOverEta;
  private final HermiteRule rule;

  /** The log-likelihood, less a constant, with its gradient and the Hessian's lower triangle. */
  static final class Result {
    final double[] gradient = new double[SIZE];
    final double[][] hessian = new double[SIZE][SIZE];
    double logLikelihood;

    /** Where the integrand peaks: the study's most likely z. */
    double peak;
  }

  /** The parameters as they bear on one study. */
  record Parameters(double residual, double a, double q, double logSigma2, double omega) {}

  private record Peak(double z, double width) {}

  StudyIntegral(double variance, double eta, double df) {
    k = df / 2;
    this.variance = variance;
    logVarianceOverEta = Math.log(variance / eta);
    rule = HermiteRule.forDegreesOfFreedom(df);
  }

  double constant() {
    return Distributions.logGammaPeak(k) - Math.log(variance) - KnownVarianceSolution.LOG_2_PI / 2;
  }

  double withinVariance(Parameters at, double z) {
    return variance / Math.exp(logRatio(at, z));
  }

  void integrate(Parameters at, Result result) {
    Peak peak = findPeak(at);
    double[] gradient = result.gradient;
    double[][] hessian = result.hessian;
    for (int j = 0; j < SIZE; j++) {
      gradient[j] = 0;
      Arrays.fill(hessian[j], 0);
    }
    double[] score = new double[SIZE];
    double peakLogRatio = logRatio(at, peak.z());
    double peakHeight = logIntegrand(at, peak.z());
    double total = 0;
    for (int node = 0; node < rule.nodes.length; node++) {
      double offset = peak.width() * rule.nodes[node];
      double z = peak.z() + offset;
      double logRatio = peakLogRatio - at.omega() * offset;
      double excess = Math.expm1(logRatio);
      double within = variance / (logRatio > -1 ? 1 + excess : Math.exp(logRatio));
      double w = 1 / (at.q() + within);
      double e = at.residual() - at.a() * z;
      double we = w * e;
      double exponent = -(z * z + we * e) / 2 - k * (excess - logRatio) - peakHeight;
      double mass = rule.weights[node] * Math.sqrt(w) * Math.exp(exponent);
      if (!(mass > 0)) {
        continue;
      }
      // Derivatives by the mean (m), the total variance (v) and log σᵢ² (u).
      double dv = (we * we - w) / 2;
      double du = dv * within + k * excess;
      double dmv = -w * we;
      double dvv = w * (w / 2 - we * we);
      double dmu = dmv * within;
      double dvu = dvv * within;
      double duu = (dvu + dv) * within - k * (1 + excess);
      score[MEAN] = we;
      score[A] = we * z;
      score[Q] = dv;
      score[LOG_SIGMA2] = du;
      score[OMEGA] = du * z;
      total += mass;
      for (int j = 0; j < SIZE; j++) {
        gradient[j] += mass * score[j];
      }
      Matrices.addOuterProduct(hessian, mass, score);
      double massZ = mass * z;
      hessian[MEAN][MEAN] -= mass * w;
      hessian[A][MEAN] -= massZ * w;
      hessian[A][A] -= massZ * z * w;
      hessian[Q][MEAN] += mass * dmv;
      hessian[Q][A] += massZ * dmv;
      hessian[Q][Q] += mass * dvv;
      hessian[LOG_SIGMA2][MEAN] += mass * dmu;
      hessian[LOG_SIGMA2][A] += massZ * dmu;
      hessian[LOG_SIGMA2][Q] += mass * dvu;
      hessian[LOG_SIGMA2][LOG_SIGMA2] += mass * duu;
      hessian[OMEGA][MEAN] += massZ * dmu;
      hessian[OMEGA][A] += massZ * z * dmu;
      hessian[OMEGA][Q] += massZ * dvu;
      hessian[OMEGA][LOG_SIGMA2] += massZ * duu;
      hessian[OMEGA][OMEGA] += massZ * z * duu;
    }
    for (int j = 0; j < SIZE; j++) {
      gradient[j] /= total;
      for (int i = 0; i <= j; i++) {
        hessian[j][i] = hessian[j][i] / total - gradient[j] * gradient[i];
      }
    }
    result.logLikelihood = peakHeight + Math.log(total * peak.width());
    result.peak = peak.z();
  }

  /** log(s²/σᵢ²). */
  private double logRatio(Parameters at, double z) {
    return logVarianceOverEta - at.logSigma2() - at.omega() * z;
  }

  private double logIntegrand(Parameters at, double z) {
    double total = at.q() + withinVariance(at, z);
    double e = at.residual() - at.a() * z;
    return -(z * z + Math.log(total) + e * e / total) / 2
        - k * Distributions.gammaLoss(logRatio(at, z));
  }

  /** Newton's method, from where the prior and the standard error alone would put z. */
  private Peak findPeak(Parameters at) {
    double omega = at.omega();
    double z = k * omega * logRatio(at, 0) / (1 + k * omega * omega);
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double reach = 1 / Math.max(0.25, Math.abs(omega));
    double curvature = 1;
    for (int step = 0; step < MOST_PEAK_STEPS; step++) {
      double ratio = Math.exp(logRatio(at, z));
      double within = variance / ratio;
      double w = 1 / (at.q() + within);
      double we = w * (at.residual() - at.a() * z);
      double spread = omega * within;
      double dv = (we * we - w) / 2;
      double slope = at.a() * we + spread * dv + k * omega * (ratio - 1) - z;
      double drift = at.a() + spread * we;
      double sure = 1 + k * omega * omega * ratio + w * drift * drift;
      // The other terms can be negative, and a flat peak must not scatter the nodes.
      curvature = Math.max(sure - spread * (omega * dv + spread * w * w / 2), sure / 4);
      double move = Math.max(-reach, Math.min(reach, slope / curvature));
      if (move * move * curvature < 1e-5) {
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
    return new Peak(z, 1 / Math.sqrt(curvature));
  }
}
