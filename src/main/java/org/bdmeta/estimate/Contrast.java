package org.bdmeta.estimate;

/**
 * A linear combination of the user's coefficients, such as one of them or a prediction. It equals
 * origin + unit·θ, where θ is {@code direction} times the coefficients of a {@link LinearModel}.
 */
final class Contrast {
  final double[] direction;
  final double unit;
  private final double origin;

  Contrast(double origin, double unit, double[] direction) {
    this.origin = origin;
    this.unit = unit;
    this.direction = direction;
  }

  double toUser(double theta) {
    return origin + unit * theta;
  }

  Interval toUser(AcceptedSet accepted) {
    return new Interval(toUser(accepted.lower()), toUser(accepted.upper()));
  }

  double toModel(double value) {
    return (value - origin) / unit;
  }
}
