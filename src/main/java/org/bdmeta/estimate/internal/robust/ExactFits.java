package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bdmeta.internal.Interrupts;
import org.bdmeta.internal.numeric.Matrices;

/**
 * Coefficients that pass exactly through as many studies as there are terms. Whichever studies a
 * maximum takes as typical, some of these lie near it, and no outlier can draw them away.
 */
final class ExactFits {
  /** A study tells nothing new if all but this share of its row is explained by earlier ones. */
  private static final double DEPENDENT = 1e-9;

  // The pool is this many times the fits wanted, or less when many terms make a fit costly.
  private static final int POOL_FACTOR = 16;
  private static final int POOL_WORK = 800;

  private final Observations data;
  private final List<double[]> fits = new ArrayList<>();

  /** The coefficients origin + Σcⱼ·directionsⱼ, for any c. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  private record Plane(double[] origin, double[][] directions) {}

  private ExactFits(Observations data) {
    this.data = data;
  }

  /**
   * All of them if there are at most {@code most}. Otherwise so many from a larger pool: half that
   * most studies agree with, and half regardless.
   *
   * @param t the normal model's heterogeneity
   */
  static List<double[]> of(Observations data, int most, double t) {
    double[][] axes = new double[data.terms][data.terms];
    double subsets = 1;
    for (int term = 0; term < data.terms; term++) {
      axes[term][term] = 1;
      subsets *= (data.size - term) / (term + 1.0);
    }
    Plane whole = new Plane(new double[data.terms], axes);
    ExactFits exact = new ExactFits(data);
    int pool = most * Math.max(1, Math.min(POOL_FACTOR, POOL_WORK / (1 + data.terms * data.terms)));
    if (subsets <= pool) {
      exact.addAll(whole, 0);
    } else {
      exact.addSample(whole, pool);
    }
    return exact.fits.size() <= most ? exact.fits : exact.chosen(most / 2, t);
  }

  private List<double[]> chosen(int half, double t) {
    double[] worth = new double[data.size];
    Arrays.setAll(worth, i -> 1 + Math.log1p(t / data.v[i]));
    double[] support = fits.stream().mapToDouble(beta -> support(beta, worth)).toArray();
    return IntStream.concat(
            inOrderOf(fits.size(), fit -> -support[fit]).limit(half),
            IntStream.range(0, half).map(i -> i * fits.size() / half))
        .distinct()
        .mapToObj(fits::get)
        .toList();
  }

  /** About twice the log-likelihood gained by the studies that need no heterogeneity here. */
  private double support(double[] beta, double[] worth) {
    Interrupts.check();
    double[] residuals = data.residuals(beta);
    double support = 0;
    for (int i = 0; i < data.size; i++) {
      support += Math.max(0, worth[i] - residuals[i] * residuals[i] / data.v[i]);
    }
    return support;
  }

  private static IntStream inOrderOf(int count, ToDoubleFunction<Integer> key) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(key))
        .mapToInt(Integer::intValue);
  }

  private void addAll(Plane plane, int firstStudy) {
    if (plane.directions().length == 0) {
      fits.add(plane.origin());
      return;
    }
    for (int study = firstStudy; study <= data.size - plane.directions().length; study++) {
      int next = study + 1;
      through(plane, study).ifPresent(smaller -> addAll(smaller, next));
    }
  }

  /** Favours precise studies. The seed is fixed, so that a fit depends on the data alone. */
  private void addSample(Plane whole, int count) {
    int[] byPrecision = inOrderOf(data.size, study -> data.v[study]).toArray();
    SplittableRandom random = new SplittableRandom(0);
    for (int drawn = 0; drawn < count; drawn++) {
      Interrupts.check();
      int[] order = byPrecision.clone();
      Plane plane = whole;
      for (int i = 0; i < order.length && plane.directions().length > 0; i++) {
        int pick = i + (int) ((order.length - i) * Math.pow(random.nextDouble(), 1 + drawn % 3));
        int study = order[pick];
        System.arraycopy(order, i, order, i + 1, pick - i);
        plane = through(plane, study).orElse(plane);
      }
      fits.add(plane.origin());
    }
  }

  private Optional<Plane> through(Plane plane, int study) {
    double[] row = data.x[study];
    double[][] directions = plane.directions();
    double[] slopes = new double[directions.length];
    int pivot = 0;
    for (int j = 0; j < slopes.length; j++) {
      double size = 0;
      for (int term = 0; term < row.length; term++) {
        slopes[j] += row[term] * directions[j][term];
        size += Math.abs(row[term] * directions[j][term]);
      }
      slopes[j] = Math.abs(slopes[j]) > DEPENDENT * size ? slopes[j] : 0;
      pivot = Math.abs(slopes[j]) > Math.abs(slopes[pivot]) ? j : pivot;
    }
    if (Math.abs(slopes[pivot]) < DEPENDENT * DEPENDENT) {
      return Optional.empty();
    }
    double[] origin = plane.origin().clone();
    double residual = data.y[study] - Matrices.dot(row, origin);
    Matrices.addTo(origin, residual / slopes[pivot], directions[pivot]);
    double[][] rest = new double[slopes.length - 1][];
    for (int j = 0; j < rest.length; j++) {
      int from = j < pivot ? j : j + 1;
      rest[j] = Arrays.copyOf(directions[from], row.length);
      Matrices.addTo(rest[j], -slopes[from] / slopes[pivot], directions[pivot]);
    }
    return Optional.of(new Plane(origin, rest));
  }
}
