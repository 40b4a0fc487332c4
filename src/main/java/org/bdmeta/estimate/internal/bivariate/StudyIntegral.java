package org.bdmeta.estimate.internal.bivariate;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.bdmeta.estimate.internal.bivariate.StudyDensity.Peak;
import org.bdmeta.internal.numeric.QuadratureRule;

/**
 * One study's BDH log-likelihood, the integral of its {@link StudyDensity}, with its derivatives.
 * An instance holds the latest result, and is reused from study to study.
 *
 * <p>The nodes are centred and scaled on the density's peak. The gradient is the mean of the score
 * given z, and the Hessian is the mean of its derivative plus its covariance (Louis 1982), both
 * over the same nodes.
 */
final class StudyIntegral {
  // The order of the derivatives.
  static final int MEAN = 0;
  static final int A = 1;
  static final int Q = 2;
  static final int LOG_SIGMA2 = 3;
  static final int OMEGA = 4;
  static final int SIZE = 5;

  final double[] gradient = new double[SIZE];

  /** Only the lower triangle is filled. */
  final double[][] hessian = new double[SIZE][SIZE];

  /** Less a constant. */
  double logLikelihood;

  private final DoubleFunction<QuadratureRule> ruleForDf;

  StudyIntegral(DoubleFunction<QuadratureRule> ruleForDf) {
    this.ruleForDf = ruleForDf;
  }

  /** The study's most likely z. */
  static double mostLikely(StudyDensity density) {
    return density.isBellShaped()
        ? density.peakFrom(density.zOfStandardError()).z()
        : new AdaptiveQuadrature(density).top.z();
  }

  void integrate(StudyDensity density) {
    if (density.isBellShaped()) {
      Peak peak = density.peakFrom(density.zOfStandardError());
      integrate(density, peak, ruleForDf.apply(2 * density.k()));
    } else {
      AdaptiveQuadrature panels = new AdaptiveQuadrature(density);
      integrate(density, panels.top, panels.rule());
    }
  }

  private void integrate(StudyDensity at, Peak peak, QuadratureRule rule) {
    for (int j = 0; j < SIZE; j++) {
      gradient[j] = 0;
      Arrays.fill(hessian[j], 0);
    }
    double peakLogRatio = at.logRatio(peak.z());
    double peakExponent = peak.exponent();
    double total = 0;
    for (int node = 0; node < rule.nodes.length; node++) {
      double offset = peak.width() * rule.nodes[node];
      double z = peak.z() + offset;
      double logRatio = peakLogRatio - at.omega() * offset;
      double ratio = Math.exp(logRatio);
      // Past this k, the rounding of ratio − 1 would show in the density.
      double excess = at.k() > 1e4 ? Math.expm1(logRatio) : ratio - 1;
      double perRatio = 1 / (at.q() * ratio + at.variance());
      double w = ratio * perRatio;
      double withinShare = at.variance() * perRatio;
      double e = at.residual() - at.a() * z;
      double we = w * e;
      double exponent = -(z * z + we * e) / 2 - at.k() * (excess - logRatio) - peakExponent;
      double mass = rule.weights[node] * Math.sqrt(w) * Math.exp(exponent);
      if (!(mass > 0)) {
        continue;
      }
      total += mass;
      // Derivatives of the density, over the density, by the mean (m), q (v) and log σᵢ² (u).
      double dv = (we * we - w) / 2;
      double duOfEffect = withinShare * (we * e - 1) / 2;
      double du = duOfEffect + at.k() * excess;
      double dvv = w * (w / 2 - we * we);
      double dmm = 2 * dv;
      double dmv = we * (dv - w);
      double dmu = we * (du - withinShare);
      double dvu = withinShare * (w / 2 - we * we) + dv * du;
      double duu =
          withinShare * withinShare * (0.5 - we * e) + duOfEffect - at.k() * ratio + du * du;
      double massZ = mass * z;
      double massZ2 = massZ * z;
      gradient[MEAN] += mass * we;
      gradient[A] += massZ * we;
      gradient[Q] += mass * dv;
      gradient[LOG_SIGMA2] += mass * du;
      gradient[OMEGA] += massZ * du;
      hessian[MEAN][MEAN] += mass * dmm;
      hessian[A][MEAN] += massZ * dmm;
      hessian[A][A] += massZ2 * dmm;
      hessian[Q][MEAN] += mass * dmv;
      hessian[Q][A] += massZ * dmv;
      hessian[Q][Q] += mass * (dvv + dv * dv);
      hessian[LOG_SIGMA2][MEAN] += mass * dmu;
      hessian[LOG_SIGMA2][A] += massZ * dmu;
      hessian[LOG_SIGMA2][Q] += mass * dvu;
      hessian[LOG_SIGMA2][LOG_SIGMA2] += mass * duu;
      hessian[OMEGA][A] += massZ2 * dmu;
      hessian[OMEGA][Q] += massZ * dvu;
      hessian[OMEGA][LOG_SIGMA2] += massZ * duu;
      hessian[OMEGA][OMEGA] += massZ2 * duu;
    }
    hessian[OMEGA][MEAN] = hessian[LOG_SIGMA2][A];
    double share = 1 / total;
    for (int j = 0; j < SIZE; j++) {
      gradient[j] *= share;
      for (int i = 0; i <= j; i++) {
        hessian[j][i] = hessian[j][i] * share - gradient[j] * gradient[i];
      }
    }
    logLikelihood = peakExponent + Math.log(total * peak.width());
  }
}
