package org.bdmeta.estimate.internal.model;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.internal.numeric.Range;

/**
 * What one method makes of the studies. Contrasts are in the model's units; variances and
 * likelihoods are in the user's. Tests and intervals are Wald's unless a method has its own.
 */
public abstract class Solution {
  public final Studies studies;
  public final LinearModel model;

  protected Solution(Studies studies, LinearModel model) {
    this.studies = studies;
    this.model = model;
  }

  public abstract double estimate(Contrast contrast);

  public abstract double covariance(Contrast a, Contrast b);

  public abstract double tau2();

  public abstract Range tau2Interval(Level level);

  /** NaN if the likelihood is not a density of the data. */
  public abstract double logLikelihood();

  /** Adds what is particular to the method. */
  public abstract void addNotes(List<String> notes);

  /** Of the t distribution that the statistic is referred to. */
  public double degreesOfFreedom() {
    return model.size - model.terms;
  }

  public double sigma2() {
    return Double.NaN;
  }

  public double withinVariance(int study) {
    return studies.standardError(study) * studies.standardError(study);
  }

  public double statistic(Contrast contrast, double theta) {
    double gap = estimate(contrast) - theta;
    return gap == 0 ? 0 : gap / Math.sqrt(covariance(contrast, contrast));
  }

  public AcceptedSet accepted(Contrast contrast, Level level) {
    double margin = level.quantile(degreesOfFreedom()) * Math.sqrt(covariance(contrast, contrast));
    return new AcceptedSet(estimate(contrast) - margin, estimate(contrast) + margin, true);
  }

  /** Each study's share of the weight, which is 1/(τ² + its within-study variance). */
  public final double[] weights() {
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
  public final double standardError(Contrast contrast) {
    return contrast.unit * Math.sqrt(covariance(contrast, contrast));
  }
}
