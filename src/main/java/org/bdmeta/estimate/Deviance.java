package org.bdmeta.estimate;

/**
 * −2 log-likelihood at one t, up to a constant, with the other parameters at their best.
 *
 * <p>Each deviance is a rising log-determinant plus a falling misfit. The misfit falls no faster
 * than misfit/(1 + t), and (1 + t) times the determinant's slope never falls. So once the second
 * exceeds the misfit there is no further mode: {@code risesFromHere}.
 */
record Deviance(
    WeightedFit fit, double value, double slope, double curvature, boolean risesFromHere) {

  /** A deviance as a function of t. */
  @FunctionalInterface
  interface Function {
    Deviance at(WeightedFit fit);
  }

  static Deviance normal(WeightedFit fit) {
    return of(fit, fit.logVariances(), fit.misfit());
  }

  static Deviance restricted(WeightedFit fit) {
    return of(fit, fit.restrictedLogVariances(), fit.misfit());
  }

  /** The normal deviance with the contrast held at θ. */
  static Deviance constrained(WeightedFit fit, Contrast contrast, double theta) {
    Jet estimate = fit.estimate(contrast);
    Jet gap = new Jet(estimate.value() - theta, estimate.slope(), estimate.curvature());
    Jet penalty = gap.times(gap).times(fit.precision(contrast));
    return of(fit, fit.logVariances(), fit.misfit().plus(penalty));
  }

  private static Deviance of(WeightedFit fit, Jet determinant, Jet misfit) {
    return new Deviance(
        fit,
        determinant.value() + misfit.value(),
        determinant.slope() + misfit.slope(),
        determinant.curvature() + misfit.curvature(),
        misfit.value() < fit.scale() * determinant.slope());
  }

  double t() {
    return fit.t();
  }
}
