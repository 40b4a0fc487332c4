package org.bdmeta.data.internal;

/** How far a number that was saved or printed may be from the one that was computed. */
public final class Rounding {
  private static final double FINEST_UNIT = 1e8;

  private Rounding() {}

  /** Half a unit in the last decimal that any of the values has; 0 beyond eight decimals. */
  public static double error(double... values) {
    double perUnit = 1;
    for (double value : values) {
      while (Double.isFinite(value) && Math.rint(value * perUnit) / perUnit != value) {
        perUnit *= 10;
        if (perUnit > FINEST_UNIT) {
          return 0;
        }
      }
    }
    return 0.5 / perUnit;
  }

  /** As {@link #error}, for a whole column, where round numbers do not mean coarse rounding. */
  public static double columnError(double[] values) {
    return Math.min(error(values), 0.005);
  }
}
