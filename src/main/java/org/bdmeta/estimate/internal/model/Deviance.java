package org.bdmeta.estimate.internal.model;

import org.bdmeta.internal.numeric.Derivatives;

/**
 * −2 log-likelihood at one t, up to a constant, with the other parameters at their best. A search
 * takes hundreds of these, so it sets one instance again and again.
 *
 * <p>Each deviance is a rising log-determinant plus a falling misfit. The misfit falls no faster
 * than misfit/(1 + t), and (1 + t) times the determinant's slope never falls. So once the second
 * exceeds the misfit there is no further mode: {@link #risesFromHere}.
 */
public final class Deviance {
  /** A deviance as a function of t. */
  @FunctionalInterface
  public interface Function {
    void set(Deviance deviance, WeightedFit fit);
  }

  private WeightedFit fit;
  private double value;
  private double slope;
  private double curvature;
  private boolean risesFromHere;

  public static Deviance of(Function function, WeightedFit fit) {
    Deviance deviance = new Deviance();
    function.set(deviance, fit);
    return deviance;
  }

  public static Deviance normal(WeightedFit fit) {
    return of(Deviance::setNormal, fit);
  }

  public static Deviance constrained(WeightedFit fit, Contrast contrast, double theta) {
    Deviance deviance = new Deviance();
    deviance.setConstrained(fit, contrast, theta);
    return deviance;
  }

  public void setNormal(WeightedFit at) {
    setSum(at, at.logVariances(), at.misfit());
  }

  public void setRestricted(WeightedFit at) {
    setSum(at, at.restrictedLogVariances(), at.misfit());
  }

  /** The normal deviance with the contrast held at θ. */
  public void setConstrained(WeightedFit at, Contrast contrast, double theta) {
    Derivatives estimate = at.estimate(contrast);
    Derivatives gap =
        new Derivatives(estimate.value() - theta, estimate.slope(), estimate.curvature());
    setSum(at, at.logVariances(), at.misfit().plus(gap.times(gap).times(at.precision(contrast))));
  }

  public void setSum(WeightedFit at, Derivatives determinant, Derivatives misfit) {
    set(at, determinant.plus(misfit), misfit.value() < at.scale() * determinant.slope());
  }

  public void set(WeightedFit at, Derivatives deviance, boolean rises) {
    fit = at;
    value = deviance.value();
    slope = deviance.slope();
    curvature = deviance.curvature();
    risesFromHere = rises;
  }

  public WeightedFit fit() {
    return fit;
  }

  public double t() {
    return fit.t();
  }

  public double value() {
    return value;
  }

  public double slope() {
    return slope;
  }

  public double curvature() {
    return curvature;
  }

  boolean risesFromHere() {
    return risesFromHere;
  }
}
