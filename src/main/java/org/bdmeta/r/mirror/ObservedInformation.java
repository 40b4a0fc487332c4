package org.bdmeta.r.mirror;

import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.estimate.internal.wald.Tau2Estimator;

/**
 * metaLik's covariance of the maximum likelihood estimates of (β, τ²).
 *
 * <p>The inverse of the observed information is (X'WX)⁻¹, bordered with zeros, plus gg'/j. Here j
 * is the information in τ²'s profile likelihood, and g is the slope of (β̂, τ²) in τ². Where j is
 * not positive, as it can be at τ² = 0, the expected information is used.
 */
public final class ObservedInformation {
  private ObservedInformation() {}

  /** By columns, in the user's units. */
  public static double[] inverse(SharedFits shared) {
    LinearModel model = shared.model();
    WeightedFit fit = Tau2Estimator.ML.fit(shared);
    double observed = Deviance.normal(fit).curvature() / 2;
    double information = observed > 0 ? observed : -fit.logVariances().curvature() / 2;
    int size = model.terms + 1;
    double[] slopes = new double[size];
    slopes[model.terms] = model.smallestVariance;
    double[] inverse = new double[size * size];
    for (int j = 0; j < model.terms; j++) {
      Contrast first = model.coefficient(j);
      slopes[j] = observed > 0 ? first.unit * fit.estimate(first).slope() : 0;
      for (int k = 0; k < model.terms; k++) {
        Contrast second = model.coefficient(k);
        inverse[j * size + k] = first.unit * fit.covariance(first, second) * second.unit;
      }
    }
    for (int cell = 0; cell < inverse.length; cell++) {
      inverse[cell] += slopes[cell / size] * slopes[cell % size] / information;
    }
    return inverse;
  }
}
