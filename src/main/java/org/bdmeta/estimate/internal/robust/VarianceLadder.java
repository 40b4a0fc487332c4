package org.bdmeta.estimate.internal.robust;

/**
 * The extra variances 0, 1/e, 1, e, e², … that a coarse search tries. As the smallest v is 1, they
 * are the same for all data; only the number of rungs differs.
 */
final class VarianceLadder {
  /** The rung whose variance is 1. */
  static final int UNIT = 2;

  private VarianceLadder() {}

  static double variance(int rung) {
    return rung == 0 ? 0 : Math.exp(rung - UNIT);
  }

  /** Enough rungs to pass every squared residual, in fours so that few grids are needed. */
  static int rungsFor(double[] residuals) {
    double largest = 1;
    for (double residual : residuals) {
      largest = Math.max(largest, residual * residual);
    }
    return 4 * (int) Math.ceil((Math.log(largest) + UNIT + 2) / 4);
  }

  /** log φ(r; V), without its constant. */
  static double logDensity(double residual, double variance) {
    return -(Math.log(variance) + residual * residual / variance) / 2;
  }
}
