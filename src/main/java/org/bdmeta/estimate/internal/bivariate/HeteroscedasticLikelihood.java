package org.bdmeta.estimate.internal.bivariate;

import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.Interrupts;
import org.bdmeta.internal.numeric.Distributions;
import org.bdmeta.internal.numeric.LocalQuadratic;
import org.bdmeta.internal.numeric.Matrices;
import org.bdmeta.internal.numeric.QuadratureRule;

/**
 * BDH's negative log-likelihood, in the units of a {@link LinearModel}. Its variables are the
 * coefficients, then a = ρτ, q = τ²(1 − ρ²), log σ² and ω. Changing the signs of a and ω together
 * changes nothing, so ω ≥ 0 loses nothing; q ≥ 0 is |ρ| ≤ 1.
 */
final class HeteroscedasticLikelihood {
  /** A search only approaches a = 0. A smaller τ², beside the smallest variance, counts as 0. */
  private static final double LEAST_TAU2 = 1e-9;

  final LinearModel model;

  // Where each variable stands.
  final int a;
  final int q;
  final int logSigma2;
  final int omega;
  final int size;

  /** Each study's s². */
  final double[] variances;

  /** Each study's log(s²/η), which estimates log σ² + V. */
  final double[] logScales;

  final double[] halfDf;

  private final double constant;

  HeteroscedasticLikelihood(Studies studies, LinearModel model) {
    this.model = model;
    a = position(StudyIntegral.A);
    q = position(StudyIntegral.Q);
    logSigma2 = position(StudyIntegral.LOG_SIGMA2);
    omega = position(StudyIntegral.OMEGA);
    size = position(StudyIntegral.SIZE);
    variances = new double[model.size];
    logScales = new double[model.size];
    halfDf = new double[model.size];
    double sum = 0;
    for (int i = 0; i < model.size; i++) {
      double se = studies.standardError(i) / model.unit;
      variances[i] = se * se;
      logScales[i] = Math.log(variances[i] / model.v[i]);
      halfDf[i] = studies.degreesOfFreedom(i) / 2;
      sum += Distributions.logGammaPeak(halfDf[i]) - Math.log(variances[i]);
    }
    // Each density is of an effect, in units, and of a variance, in squared units.
    constant = sum - model.size * (KnownVarianceSolution.LOG_2_PI + 3 * Math.log(model.unit));
  }

  LocalQuadratic at(double[] point) {
    return sum(point, new StudyIntegral(QuadratureRule::forDegreesOfFreedom));
  }

  /** As {@link #at}, with a Hessian good enough for standard errors. */
  LocalQuadratic finelyAt(double[] point) {
    return sum(point, new StudyIntegral(QuadratureRule::fine));
  }

  private LocalQuadratic sum(double[] point, StudyIntegral study) {
    double value = 0;
    double[] gradient = new double[size];
    double[][] hessian = new double[size][size];
    for (int i = 0; i < model.size; i++) {
      Interrupts.check();
      study.integrate(density(point, i));
      value -= study.logLikelihood;
      double[] x = model.row(i);
      for (int j = 0; j < size; j++) {
        double byJ = j < a ? x[j] : 1;
        double[] ofStudy = study.hessian[role(j)];
        double[] ofAll = hessian[j];
        gradient[j] -= byJ * study.gradient[role(j)];
        for (int k = 0; k < a && k <= j; k++) {
          ofAll[k] -= byJ * x[k] * ofStudy[StudyIntegral.MEAN];
        }
        for (int k = a; k <= j; k++) {
          ofAll[k] -= ofStudy[role(k)];
        }
      }
    }
    Matrices.symmetric(hessian);
    return new LocalQuadratic(point, value, gradient, hessian);
  }

  /** As {@link #at}, with q replaced by τ² − a² for a fixed τ². */
  LocalQuadratic atTau2(double[] point, double tau2) {
    double[] full = point.clone();
    full[q] = Math.max(0, tau2 - point[a] * point[a]);
    LocalQuadratic expansion = at(full);
    double[] gradient = expansion.gradient();
    double[][] hessian = expansion.hessian();
    double qByA = -2 * point[a];
    for (int j = 0; j < size; j++) {
      hessian[a][j] += qByA * hessian[q][j];
    }
    for (int j = 0; j < size; j++) {
      hessian[j][a] += qByA * hessian[j][q];
    }
    hessian[a][a] -= 2 * gradient[q];
    gradient[a] += qByA * gradient[q];
    return new LocalQuadratic(point, expansion.value(), gradient, hessian);
  }

  double tau2(double[] point) {
    return point[a] * point[a] + point[q];
  }

  boolean hasNoTau2(double[] point) {
    return tau2(point) < LEAST_TAU2;
  }

  /** The log-density of the user's data. */
  double logLikelihood(LocalQuadratic at) {
    return constant - at.value();
  }

  /** Each σᵢ² at the study's most likely V. */
  double[] withinVariances(double[] point) {
    double[] within = new double[model.size];
    for (int i = 0; i < model.size; i++) {
      StudyDensity density = density(point, i);
      within[i] = density.withinVariance(StudyIntegral.mostLikely(density));
    }
    return within;
  }

  private StudyDensity density(double[] point, int study) {
    return new StudyDensity(
        halfDf[study],
        variances[study],
        logScales[study] - point[logSigma2],
        model.y[study] - Matrices.dot(model.row(study), point),
        point[a],
        point[q],
        point[omega]);
  }

  private int position(int role) {
    return model.terms - 1 + role;
  }

  private int role(int position) {
    return Math.max(StudyIntegral.MEAN, position - (model.terms - 1));
  }
}
