package org.bdmeta.internal.numeric;

/** A function of the heterogeneity t at one point: its value and first two derivatives. */
public record Derivatives(double value, double slope, double curvature) {
  public Derivatives times(Derivatives other) {
    return new Derivatives(
        value * other.value,
        slope * other.value + value * other.slope,
        curvature * other.value + 2 * slope * other.slope + value * other.curvature);
  }

  public Derivatives reciprocal() {
    double relativeSlope = slope / value;
    return new Derivatives(
        1 / value,
        -relativeSlope / value,
        (2 * relativeSlope * relativeSlope - curvature / value) / value);
  }
}
