package org.bdmeta.internal.numeric;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Where a statistic meets its critical value between two scanned points.
 *
 * <p>θ is interpolated as a polynomial in the statistic, through the scan's nearest points and then
 * through each new one, which takes two evaluations where the profile is smooth. Where it is not,
 * Brent's method takes over.
 */
public final class CriticalValueSearch {
  /**
   * Within this share of the critical value, one more interpolation leaves no error to speak of.
   */
  private static final double CLOSE = 1e-7;

  private static final int MOST_INTERPOLATIONS = 4;
  private static final int SCANNED_POINTS = 4;

  /** A statistic at one θ. */
  public record Sample(double theta, double statistic) {}

  // The interpolant's points, by their statistic less the critical value, and Neville's tableau.
  private final double[] gaps = new double[SCANNED_POINTS + MOST_INTERPOLATIONS];
  private final double[] tableau = new double[gaps.length];
  private int size;

  private CriticalValueSearch() {}

  /** The statistic falls through {@code critical} from sample {@code index} to the next. */
  public static double after(
      int index, List<Sample> samples, DoubleUnaryOperator statistic, double critical) {
    CriticalValueSearch curve = new CriticalValueSearch();
    int first = Math.max(0, Math.min(index - 1, samples.size() - SCANNED_POINTS));
    for (int i = first; i < Math.min(samples.size(), first + SCANNED_POINTS); i++) {
      curve.add(samples.get(i), critical);
    }
    Sample above = samples.get(index);
    Sample below = samples.get(index + 1);
    for (int step = 0; step < MOST_INTERPOLATIONS && curve.endsBetween(above, below); step++) {
      Sample next = new Sample(curve.root(), statistic.applyAsDouble(curve.root()));
      curve.add(next, critical);
      if (next.statistic() > critical) {
        above = next;
      } else {
        below = next;
      }
      if (Math.abs(next.statistic() - critical) < CLOSE * Math.abs(critical)) {
        return curve.endsBetween(above, below) ? curve.root() : next.theta();
      }
    }
    return Solvers.root(
        theta -> statistic.applyAsDouble(theta) - critical,
        above.theta(),
        above.statistic() - critical,
        below.theta(),
        below.statistic() - critical);
  }

  private void add(Sample sample, double critical) {
    double gap = sample.statistic() - critical;
    gaps[size] = gap;
    tableau[size] = sample.theta();
    for (int i = size - 1; i >= 0; i--) {
      tableau[i] = tableau[i + 1] + (tableau[i + 1] - tableau[i]) * gap / (gaps[i] - gap);
    }
    size++;
  }

  private double root() {
    return tableau[0];
  }

  private boolean endsBetween(Sample from, Sample to) {
    return root() > from.theta() && root() < to.theta();
  }
}
