package org.bdmeta.internal.numeric;

/** Two limits; both NaN where there are none. */
public record Range(double lower, double upper) {
  public static final Range UNDEFINED = new Range(Double.NaN, Double.NaN);

  public static Range around(double centre, double margin) {
    return new Range(centre - margin, centre + margin);
  }
}
