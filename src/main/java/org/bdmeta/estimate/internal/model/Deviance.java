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

  /** Positive where there is no further mode. */
  private double room;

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

  /**
   * The normal deviance with the contrast held at θ, which adds precision·gap² to the misfit. The
   * product is written out, since each further {@link Derivatives} here delays the JIT compiler.
   */
  public void setConstrained(WeightedFit at, Contrast contrast, double theta) {
    setNormal(at);
    Derivatives estimate = at.estimate(contrast);
    Derivatives precision = at.precision(contrast);
    double gap = estimate.value() - theta;
    double square = gap * gap;
    double squareSlope = 2 * gap * estimate.slope();
    double squareCurvature = 2 * (gap * estimate.curvature() + estimate.slope() * estimate.slope());
    value += square * precision.value();
    slope += squareSlope * precision.value() + square * precision.slope();
    curvature +=
        squareCurvature * precision.value()
            + 2 * squareSlope * precision.slope()
            + square * precision.curvature();
    room -= square * precision.value();
  }

  public void setSum(WeightedFit at, Derivatives determinant, Derivatives misfit) {
    fit = at;
    value = determinant.value() + misfit.value();
    slope = determinant.slope() + misfit.slope();
    curvature = determinant.curvature() + misfit.curvature();
    room = at.scale() * determinant.slope() - misfit.value();
  }

  public void set(WeightedFit at, Derivatives deviance, boolean rises) {
    fit = at;
    value = deviance.value();
    slope = deviance.slope();
    curvature = deviance.curvature();
    room = rises ? 1 : 0;
  }

  void copy(Deviance other) {
    fit = other.fit;
    value = other.value;
    slope = other.slope;
    curvature = other.curvature;
    room = other.room;
  }

  /** Takes a fit at the same t, in place of a brief one that has moved on. */
  void restore(WeightedFit again) {
    fit = again;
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
    return room > 0;
  }
}
