package org.bdmeta.estimate.internal.profile;

import java.util.function.DoubleUnaryOperator;
import org.bdmeta.internal.numeric.Solvers;

/**
 * Where a statistic meets its critical value between two scanned points.
 *
 * <p>θ is interpolated as a polynomial in the statistic, through the scan's nearest points and then
 * through each new one, which takes one or two evaluations where the profile is smooth. Where it is
 * not, Brent's method takes over.
 */
final class CriticalValueSearch {
  /**
   * Within this share of the critical value, one more interpolation leaves no error to speak of.
   */
  private static final double CLOSE = 1e-7;

  /** This near is enough, if leaving out the furthest point moves the root by less than AGREED. */
  private static final double NEAR = 2e-4;

  /** As a share of the scan's step. */
  private static final double AGREED = 5e-8;

  private static final int MOST_INTERPOLATIONS = 4;
  private static final int SCANNED_POINTS = 6;

  // The interpolant's points, by their statistic less the critical value, and Neville's tableau.
  private final double[] gaps = new double[SCANNED_POINTS + MOST_INTERPOLATIONS];
  private final double[] tableau = new double[gaps.length];
  private int size;

  /** The statistic falls through {@code critical} from sample {@code index} to the next. */
  double after(int index, Samples samples, DoubleUnaryOperator statistic, double critical) {
    size = 0;
    int first = Math.max(0, Math.min(index - 2, samples.size() - SCANNED_POINTS));
    for (int i = first; i < Math.min(samples.size(), first + SCANNED_POINTS); i++) {
      add(samples.theta(i), samples.statistic(i) - critical);
    }
    double from = samples.theta(index);
    double to = samples.theta(index + 1);
    double cell = to - from;
    double gapFrom = samples.statistic(index) - critical;
    double gapTo = samples.statistic(index + 1) - critical;
    for (int step = 0; step < MOST_INTERPOLATIONS && endsBetween(from, to); step++) {
      double theta = root();
      double gap = statistic.applyAsDouble(theta) - critical;
      add(theta, gap);
      if (gap > 0) {
        from = theta;
        gapFrom = gap;
      } else {
        to = theta;
        gapTo = gap;
      }
      boolean isAgreed = Math.abs(root() - tableau[1]) < AGREED * cell;
      if (Math.abs(gap) < (isAgreed ? NEAR : CLOSE) * Math.abs(critical)) {
        return endsBetween(from, to) ? root() : theta;
      }
    }
    return Solvers.root(
        theta -> statistic.applyAsDouble(theta) - critical, from, gapFrom, to, gapTo);
  }

  private void add(double theta, double gap) {
    gaps[size] = gap;
    tableau[size] = theta;
    for (int i = size - 1; i >= 0; i--) {
      tableau[i] = tableau[i + 1] + (tableau[i + 1] - tableau[i]) * (gap / (gaps[i] - gap));
    }
    size++;
  }

  private double root() {
    return tableau[0];
  }

  private boolean endsBetween(double from, double to) {
    return root() > from && root() < to;
  }
}
