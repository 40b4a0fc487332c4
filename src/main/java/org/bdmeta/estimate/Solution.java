package org.bdmeta.estimate;

import java.util.List;
import java.util.Optional;
import org.bdmeta.data.Studies;

/**
 * What one method makes of the studies. Contrasts are in the model's units; variances and
 * likelihoods are in the user's. Tests and intervals are Wald's unless a method has its own.
 */
abstract class Solution {
  final Studies studies;
  final LinearModel model;

  Solution(Studies studies, LinearModel model) {
    this.studies = studies;
    this.model = model;
  }

  abstract double estimate(Contrast contrast);

  abstract double covariance(Contrast a, Contrast b);

  abstract double tau2();

  abstract Interval tau2Interval(Level level);

  /** NaN if the likelihood is not a density of the data. */
  abstract double logLikelihood();

  /** Adds what is particular to the method. */
  abstract void addNotes(List<String> notes);

  /** Of the t distribution that the statistic is referred to. */
  double degreesOfFreedom() {
    return model.size - model.terms;
  }

  double sigma2() {
    return Double.NaN;
  }

  double withinVariance(int study) {
    return studies.standardError(study) * studies.standardError(study);
  }

  Optional<Heteroscedasticity> heteroscedasticity() {
    return Optional.empty();
  }

  double statistic(Contrast contrast, double theta) {
    double gap = estimate(contrast) - theta;
    return gap == 0 ? 0 : gap / Math.sqrt(covariance(contrast, contrast));
  }

  AcceptedSet accepted(Contrast contrast, Level level) {
    double margin = level.quantile(degreesOfFreedom()) * Math.sqrt(covariance(contrast, contrast));
    return new AcceptedSet(estimate(contrast) - margin, estimate(contrast) + margin, true);
  }

  /** Each study's share of the weight, which is 1/(τ² + its within-study variance). */
  final double[] weights() {
    double[] weights = new double[model.size];
    double tau2 = tau2();
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / (tau2 + withinVariance(i));
      total += weights[i];
    }
    double share = 1 / total;
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= share;
    }
    return weights;
  }

  /** In the user's units. */
  final double standardError(Contrast contrast) {
    return contrast.unit * Math.sqrt(covariance(contrast, contrast));
  }
}
