package org.bdmeta.estimate.internal.model;

import org.bdmeta.internal.numeric.Derivatives;

/**
 * −2 log-likelihood at one t, up to a constant, with the other parameters at their best.
 *
 * <p>Each deviance is a rising log-determinant plus a falling misfit. The misfit falls no faster
 * than misfit/(1 + t), and (1 + t) times the determinant's slope never falls. So once the second
 * exceeds the misfit there is no further mode: {@code risesFromHere}.
 */
public record Deviance(
    WeightedFit fit, double value, double slope, double curvature, boolean risesFromHere) {

  /** A deviance as a function of t. */
  @FunctionalInterface
  public interface Function {
    Deviance at(WeightedFit fit);
  }

  public static Deviance normal(WeightedFit fit) {
    return of(fit, fit.logVariances(), fit.misfit());
  }

  public static Deviance restricted(WeightedFit fit) {
    return of(fit, fit.restrictedLogVariances(), fit.misfit());
  }

  public static Deviance withMisfitTimes(WeightedFit fit, double factor) {
    return of(fit, fit.logVariances(), fit.misfit().times(new Derivatives(factor, 0, 0)));
  }

  /** The normal deviance with the contrast held at θ. */
  public static Deviance constrained(WeightedFit fit, Contrast contrast, double theta) {
    Derivatives estimate = fit.estimate(contrast);
    Derivatives gap =
        new Derivatives(estimate.value() - theta, estimate.slope(), estimate.curvature());
    Derivatives penalty = gap.times(gap).times(fit.precision(contrast));
    return of(fit, fit.logVariances(), fit.misfit().plus(penalty));
  }

  private static Deviance of(WeightedFit fit, Derivatives determinant, Derivatives misfit) {
    return new Deviance(
        fit,
        determinant.value() + misfit.value(),
        determinant.slope() + misfit.slope(),
        determinant.curvature() + misfit.curvature(),
        misfit.value() < fit.scale() * determinant.slope());
  }

  public double t() {
    return fit.t();
  }
}
