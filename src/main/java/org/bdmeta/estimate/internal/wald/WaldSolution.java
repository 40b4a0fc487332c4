package org.bdmeta.estimate.internal.wald;

import java.util.List;
import java.util.Optional;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.internal.numeric.Range;

/** Weighted least squares at any estimate of τ², with any of the Wald intervals. */
public final class WaldSolution extends KnownVarianceSolution {
  private final SharedFits shared;
  private final Tau2Estimator estimator;
  private final WaldRule rule;
  private final double varianceFactor;
  private final double degreesOfFreedom;

  public WaldSolution(SharedFits shared, Tau2Estimator estimator, WaldRule rule) {
    super(shared.studies, shared.model(), estimator.fit(shared));
    this.shared = shared;
    this.estimator = estimator;
    this.rule = rule;
    varianceFactor = rule.varianceFactor(model, fit);
    degreesOfFreedom = rule.degreesOfFreedom(model, fit);
  }

  @Override
  public double covariance(Contrast a, Contrast b) {
    return varianceFactor * super.covariance(a, b);
  }

  @Override
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  public double predictionDegreesOfFreedom() {
    return rule == WaldRule.KENWARD_ROGER
        ? degreesOfFreedom - 1
        : super.predictionDegreesOfFreedom();
  }

  @Override
  public boolean hasNormalHeterogeneity() {
    return estimator != Tau2Estimator.ZERO;
  }

  @Override
  public Range tau2Interval(Level level) {
    return hasNormalHeterogeneity() ? super.tau2Interval(level) : Range.UNDEFINED;
  }

  /** REML's has the term in |X'X| that makes it the density of orthonormal residuals. */
  @Override
  public double logLikelihood() {
    if (estimator != Tau2Estimator.REML) {
      return super.logLikelihood();
    }
    double constant = model.residualDf() * (LOG_2_PI + Math.log(model.smallestVariance));
    double design = model.unweightedProducts().logDeterminant();
    return -(constant - design + shared.restricted().highest().value()) / 2;
  }

  @Override
  public void addNotes(List<String> notes) {
    Optional<LikelihoodMaxima> maxima = estimator.maxima(shared);
    if (maxima.isPresent()) {
      FitNotes.addOnModes(this, maxima.get(), mode -> toTau2(mode.t()), notes);
    } else if (fit.t() == 0) {
      notes.add(hasNormalHeterogeneity() ? FitNotes.TAU2_IS_ZERO : FitNotes.TAU2_ASSUMED_ZERO);
    }
    // With two studies or equal variances the factor is 1, but for rounding.
    if (varianceFactor < 1 - 1e-9) {
      notes.add(
          (rule == WaldRule.KNHA ? "The Hartung-Knapp" : "Sidik and Jonkman's")
              + " adjustment shrinks the standard error below the unadjusted one, so the interval"
              + " may be too narrow.");
    }
    if (degreesOfFreedom < 1 - 1e-9) {
      notes.add(
          "Kenward and Roger's degrees of freedom are only "
              + FitNotes.number(degreesOfFreedom)
              + ", since few studies carry the weight, so the interval is very wide.");
    }
  }
}
