package org.bdmeta.estimate;

import org.bdmeta.internal.numeric.Range;

/** Two limits. Both are NaN where a method or the data define none. */
public record Interval(double lower, double upper) {
  static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  static Interval of(Range range) {
    return new Interval(range.lower(), range.upper());
  }

  public double width() {
    return upper - lower;
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }
}
