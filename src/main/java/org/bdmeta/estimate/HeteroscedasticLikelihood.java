package org.bdmeta.estimate;

import org.bdmeta.data.Studies;

/**
 * BDH's negative log-likelihood, in the units of a {@link LinearModel}. Its variables are the
 * coefficients, then a = ρτ, q = τ²(1 − ρ²), log σ² and ω. Changing the signs of a and ω together
 * changes nothing, so the only bound is q ≥ 0, which is |ρ| ≤ 1.
 */
final class HeteroscedasticLikelihood {
  final LinearModel model;

  // Where each variable stands.
  final int a;
  final int q;
  final int logSigma2;
  final int omega;
  final int size;

  private final StudyIntegral[] integrals;
  private final double constant;

  HeteroscedasticLikelihood(Studies studies, LinearModel model) {
    this.model = model;
    a = position(StudyIntegral.A);
    q = position(StudyIntegral.Q);
    logSigma2 = position(StudyIntegral.LOG_SIGMA2);
    omega = position(StudyIntegral.OMEGA);
    size = position(StudyIntegral.SIZE);
    integrals = new StudyIntegral[model.size];
    double sum = 0;
    for (int i = 0; i < model.size; i++) {
      double se = studies.standardError(i) / model.unit;
      integrals[i] = new StudyIntegral(se * se, model.v[i], studies.degreesOfFreedom(i));
      sum += integrals[i].constant();
    }
    // Each density is of an effect, in units, and of a variance, in squared units.
    constant = sum - 3 * model.size * Math.log(model.unit);
  }

  Expansion at(double[] point) {
    double value = 0;
    double[] gradient = new double[size];
    double[][] hessian = new double[size][size];
    StudyIntegral.Result study = new StudyIntegral.Result();
    for (int i = 0; i < model.size; i++) {
      integrals[i].integrate(parameters(point, i), study);
      value -= study.logLikelihood;
      double[] x = model.row(i);
      for (int j = 0; j < size; j++) {
        double byJ = j < a ? x[j] : 1;
        gradient[j] -= byJ * study.gradient[role(j)];
        for (int k = 0; k <= j; k++) {
          hessian[j][k] -= byJ * (k < a ? x[k] : 1) * study.hessian[role(j)][role(k)];
        }
      }
    }
    Matrices.symmetric(hessian);
    return new Expansion(point, value, gradient, hessian);
  }

  /** As {@link #at}, with q replaced by τ² − a² for a fixed τ². */
  Expansion atTau2(double[] point, double tau2) {
    double[] full = point.clone();
    full[q] = Math.max(0, tau2 - point[a] * point[a]);
    Expansion expansion = at(full);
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
    return new Expansion(point, expansion.value(), gradient, hessian);
  }

  double tau2(double[] point) {
    return point[a] * point[a] + point[q];
  }

  /** The log-density of the user's data. */
  double logLikelihood(Expansion at) {
    return constant - at.value();
  }

  /** Each σᵢ² at the study's most likely V. */
  double[] withinVariances(double[] point) {
    double[] variances = new double[model.size];
    StudyIntegral.Result study = new StudyIntegral.Result();
    for (int i = 0; i < model.size; i++) {
      StudyIntegral.Parameters parameters = parameters(point, i);
      integrals[i].integrate(parameters, study);
      variances[i] = integrals[i].withinVariance(parameters, study.peak);
    }
    return variances;
  }

  private StudyIntegral.Parameters parameters(double[] point, int study) {
    double residual = model.y[study] - Matrices.dot(model.row(study), point);
    return new StudyIntegral.Parameters(
        residual, point[a], point[q], point[logSigma2], point[omega]);
  }

  private int position(int role) {
    return model.terms - 1 + role;
  }

  private int role(int position) {
    return Math.max(StudyIntegral.MEAN, position - (model.terms - 1));
  }
}
