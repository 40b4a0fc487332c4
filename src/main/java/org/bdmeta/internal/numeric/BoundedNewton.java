package org.bdmeta.internal.numeric;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Minimises within a box by Newton's method, with Marquardt's damping. A variable at a bound that
 * it presses against is held there exactly. Commons Math has no optimiser that uses a Hessian.
 */
public final class BoundedNewton {
  private static final int MOST_STEPS = 300;
  private static final double FIRST_DAMPING = 0.1;

  /** A ridge can be this much flatter along than across, and more damping would stall on it. */
  private static final double LEAST_DAMPING = 1e-10;

  private static final double MOST_DAMPING = 1e12;

  /** The search ends when a full step would gain less than this. */
  private static final double CONVERGED = 1e-13;

  /** A gain below this can be lost in the function's own error, so the gradient is trusted. */
  private static final double UNSEEN_GAIN = 1e-6;

  private final Function<double[], LocalQuadratic> function;
  private final double[] lower;
  private final double[] upper;

  public BoundedNewton(
      Function<double[], LocalQuadratic> function, double[] lower, double[] upper) {
    this.function = function;
    this.lower = lower;
    this.upper = upper;
  }

  /** A local minimum. Empty if none is reached, or if the search comes to a point already known. */
  public Optional<LocalQuadratic> minimise(double[] start, Predicate<LocalQuadratic> isKnown) {
    LocalQuadratic here = function.apply(inBox(start));
    double damping = 0;
    double previousGain = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && damping < MOST_DAMPING; step++) {
      if (!Double.isFinite(here.value()) || isKnown.test(here)) {
        break;
      }
      Optional<double[]> move = move(here, damping);
      if (move.isEmpty()) {
        damping = raised(damping);
        continue;
      }
      double gain = -Matrices.dot(here.gradient(), move.get()) / 2;
      boolean tiny = gain * (1 + damping) < UNSEEN_GAIN;
      if (tiny && (gain < CONVERGED || gain >= previousGain)) {
        return Optional.of(here);
      }
      double[] point = here.point().clone();
      for (int j = 0; j < point.length; j++) {
        point[j] += move.get()[j];
      }
      LocalQuadratic there = function.apply(inBox(point));
      if (there.value() < here.value() + (tiny ? UNSEEN_GAIN : 0)) {
        here = there;
        previousGain = tiny && damping == 0 ? gain : Double.POSITIVE_INFINITY;
        damping = damping > LEAST_DAMPING ? damping / 10 : 0;
      } else {
        damping = raised(damping);
      }
    }
    return Optional.empty();
  }

  /** The damped Hessian, in which each variable that is held is cut off from the others. */
  public static Optional<Cholesky> curvature(
      LocalQuadratic at, IntPredicate isHeld, double damping) {
    double[][] matrix = new double[at.point().length][];
    for (int j = 0; j < matrix.length; j++) {
      matrix[j] = new double[j + 1];
      if (isHeld.test(j)) {
        matrix[j][j] = 1;
        continue;
      }
      for (int k = 0; k <= j; k++) {
        matrix[j][k] = isHeld.test(k) ? 0 : at.hessian()[j][k];
      }
      matrix[j][j] += damping * Math.max(Math.abs(matrix[j][j]), 1e-30);
    }
    return Cholesky.of(matrix);
  }

  private static double raised(double damping) {
    return damping == 0 ? FIRST_DAMPING : 8 * damping;
  }

  private Optional<double[]> move(LocalQuadratic at, double damping) {
    double[] downhill = new double[lower.length];
    for (int j = 0; j < downhill.length; j++) {
      downhill[j] = isHeld(at, j) ? 0 : -at.gradient()[j];
    }
    return curvature(at, j -> isHeld(at, j), damping).map(factor -> factor.solve(downhill));
  }

  private boolean isHeld(LocalQuadratic at, int j) {
    return (at.point()[j] <= lower[j] && at.gradient()[j] >= 0)
        || (at.point()[j] >= upper[j] && at.gradient()[j] <= 0);
  }

  private double[] inBox(double[] point) {
    double[] clamped = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      clamped[j] = Math.max(lower[j], Math.min(upper[j], point[j]));
    }
    return clamped;
  }
}
