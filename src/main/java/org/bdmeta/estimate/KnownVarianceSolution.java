package org.bdmeta.estimate;

import org.bdmeta.data.Studies;

/** The methods that take the standard errors as known: weighted least squares at some τ². */
abstract class KnownVarianceSolution extends Solution {
  static final double LOG_2_PI = Math.log(2 * Math.PI);

  final WeightedFit fit;

  KnownVarianceSolution(Studies studies, LinearModel model, WeightedFit fit) {
    super(studies, model);
    this.fit = fit;
  }

  @Override
  final double estimate(Contrast contrast) {
    return fit.estimate(contrast).value();
  }

  @Override
  double covariance(Contrast a, Contrast b) {
    return fit.covariance(a, b);
  }

  @Override
  final double tau2() {
    return toTau2(fit.t());
  }

  final double toTau2(double t) {
    return t * model.smallestVariance;
  }

  /** The Q-profile interval: the τ² at which the misfit is in the middle of χ² with m − p df. */
  @Override
  Interval tau2Interval(Level level) {
    return new Interval(whereMisfitIs((1 + level.value) / 2), whereMisfitIs((1 - level.value) / 2));
  }

  @Override
  double logLikelihood() {
    double constant = model.size * (LOG_2_PI + Math.log(model.smallestVariance));
    return -(constant + Deviance.normal(fit).value()) / 2;
  }

  private double whereMisfitIs(double probability) {
    double quantile = Distributions.chiSquareQuantile(probability, model.size - model.terms);
    return model.onGrid(0).misfit().value() <= quantile
        ? 0
        : toTau2(Solvers.rootBeyond(t -> quantile - model.at(t).misfit().value(), 0));
  }
}
