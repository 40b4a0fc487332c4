package org.bdmeta.estimate.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import org.bdmeta.data.Studies;
import org.bdmeta.internal.numeric.Distributions;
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

  public Range tau2Interval(Level level) {
    return Range.UNDEFINED;
  }

  /** NaN if the likelihood is not a density of the data. */
  public double logLikelihood() {
    return Double.NaN;
  }

  /** Adds what is particular to the method. */
  public abstract void addNotes(List<String> notes);

  /** Of the t distribution that the statistic is referred to. */
  public double degreesOfFreedom() {
    return model.residualDf();
  }

  public double sigma2() {
    return Double.NaN;
  }

  public double withinVariance(int study) {
    return studies.standardError(study) * studies.standardError(study);
  }

  /** Whether τ² is the estimated variance of normal true effects, as I² and predictions assume. */
  public boolean hasNormalHeterogeneity() {
    return true;
  }

  /** Cochran's Q, where the method takes it about another centre than the weighted fit. */
  public OptionalDouble ownCochranQ() {
    return OptionalDouble.empty();
  }

  /** Two-sided, for a true value of θ. */
  public double pValue(Contrast contrast, double theta) {
    return Distributions.twoTails(statistic(contrast, theta), degreesOfFreedom());
  }

  /** Where the true effect of a new study may lie, in the user's units. */
  public Range predictionInterval(Contrast contrast, Level level) {
    return predictionAround(contrast.toUser(estimate(contrast)), standardError(contrast), level);
  }

  /** Estimate ± t·√(τ² + se²), with one df less than the estimate has. */
  public final Range predictionAround(double estimate, double standardError, Level level) {
    double df = predictionDegreesOfFreedom();
    return df > 0 && hasNormalHeterogeneity()
        ? Range.around(
            estimate, level.quantile(df) * Math.sqrt(tau2() + standardError * standardError))
        : Range.UNDEFINED;
  }

  public double predictionDegreesOfFreedom() {
    return model.residualDf() - 1;
  }

  public double statistic(Contrast contrast, double theta) {
    double gap = estimate(contrast) - theta;
    return gap == 0 ? 0 : gap / Math.sqrt(covariance(contrast, contrast));
  }

  public AcceptedSet accepted(Contrast contrast, Level level) {
    double margin = level.quantile(degreesOfFreedom()) * Math.sqrt(covariance(contrast, contrast));
    return new AcceptedSet(estimate(contrast) - margin, estimate(contrast) + margin, true);
  }

  /** On any common scale. */
  protected double weight(int study) {
    return 1 / (tau2() + withinVariance(study));
  }

  /** False only if it is cheap to show that no study has this share of the weight. */
  protected boolean mayHaveShare(double share) {
    return true;
  }

  /** Each study's share of the weight. */
  public final double[] weights() {
    double[] weights = new double[model.size];
    double total = 0;

    for (int i = 0; i < weights.length; i++) {
      weights[i] = weight(i);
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
