package org.bdmeta.data.internal;

/** An estimate with its confidence limits, as a study printed them. */
public record ReportedInterval(double estimate, double lower, double upper) {
  /** The share of its width by which an exact or likelihood interval is commonly off centre. */
  private static final double USUAL_SKEW = 0.04;

  public boolean isComplete() {
    return !Double.isNaN(estimate + lower + upper);
  }

  public boolean isOrdered() {
    return lower < upper && lower <= estimate && estimate <= upper;
  }

  public double width(Scale scale) {
    return scale.forward(upper) - scale.forward(lower);
  }

  /** Whether these could be natural values of the scale; rounding may put one on its edge. */
  public boolean isWithinRangeOf(Scale scale) {
    return !Double.isNaN(scale.forward(estimate))
        && !Double.isNaN(scale.forward(lower))
        && !Double.isNaN(scale.forward(upper));
  }

  public boolean isSymmetric(Scale scale) {
    return !(skew(scale) > USUAL_SKEW);
  }

  /** Whether the estimate is central on the first scale, and clearly less so on the second. */
  public boolean favours(Scale scale, Scale other) {
    return skew(scale) <= USUAL_SKEW && skew(other) > 3 * skew(scale) + 1e-6;
  }

  /** The estimate's distance from the middle, beyond what rounding explains, in widths. */
  private double skew(Scale scale) {
    double error = Rounding.error(estimate, lower, upper);
    double tooHigh = offCentre(scale, estimate - error, lower + error, upper + error);
    double tooLow = -offCentre(scale, estimate + error, lower - error, upper - error);
    return Math.max(tooHigh > 0 ? tooHigh : 0, tooLow > 0 ? tooLow : 0) / width(scale);
  }

  private static double offCentre(Scale scale, double estimate, double lower, double upper) {
    return scale.forward(estimate) - (scale.forward(lower) + scale.forward(upper)) / 2;
  }
}
