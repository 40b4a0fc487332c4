package org.bdmeta.estimate;

/** A function of the heterogeneity t at one point: its value and first two derivatives. */
record Jet(double value, double slope, double curvature) {
  Jet plus(Jet other) {
    return new Jet(value + other.value, slope + other.slope, curvature + other.curvature);
  }

  Jet times(Jet other) {
    return new Jet(
        value * other.value,
        slope * other.value + value * other.slope,
        curvature * other.value + 2 * slope * other.slope + value * other.curvature);
  }

  Jet reciprocal() {
    double relativeSlope = slope / value;
    return new Jet(
        1 / value,
        -relativeSlope / value,
        (2 * relativeSlope * relativeSlope - curvature / value) / value);
  }
}
