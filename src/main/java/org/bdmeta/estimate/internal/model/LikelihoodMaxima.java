package org.bdmeta.estimate.internal.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.internal.numeric.Range;
import org.bdmeta.internal.numeric.Solvers;

/**
 * Every local maximum of a likelihood over t ≥ 0, and so the global one.
 *
 * <p>The search walks the model's grid until the deviance provably rises. The score (1 + t)²·slope
 * is nearly linear in t, so a cubic describes it well across a cell, and the signs of the cubic's
 * control points bound its number of roots. A cell with one root goes to Newton's method; a cell
 * that may have more is halved.
 */
public final class LikelihoodMaxima {
  /** The accuracy of t for an estimate, relative to 1 + t. Below it, t counts as 0. */
  public static final double EXACT = 1e-12;

  // At the end of the grid the cubes of the weights are about to vanish.
  private static final int GRID_STEPS = 320;
  private static final double NARROWEST_SHARE = 1.0 / 256;
  private static final int MOST_NEWTON_STEPS = 100;

  private final LinearModel model;
  private final Deviance.Function deviance;
  private final double accuracy;
  private final List<Deviance> modes = new ArrayList<>(2);
  private final Deviance atZero;
  private final Deviance highest;
  private final double end;

  /** A cell still to be searched, by its right end, and those after it. */
  private record Cell(Deviance right, Cell next) {}

  public LikelihoodMaxima(LinearModel model, Deviance.Function deviance, double accuracy) {
    this.model = model;
    this.deviance = deviance;
    this.accuracy = accuracy;
    atZero = deviance.at(model.onGrid(0));
    Deviance left = atZero;
    if (left.slope() >= 0 || left.risesFromHere()) {
      modes.add(left);
    }
    for (int step = 1; !left.risesFromHere() || modes.isEmpty(); step++) {
      if (step > GRID_STEPS) {
        throw new ArithmeticException(
            "The likelihood has no maximum within the range of the computer's numbers. Look for an"
                + " extreme effect or standard error.");
      }
      Deviance right = deviance.at(model.onGrid(step));
      search(left, right);
      left = right;
    }
    end = left.fit().scale();
    Deviance best = modes.get(0);
    for (Deviance mode : modes) {
      best = mode.value() < best.value() ? mode : best;
    }
    highest = best;
  }

  public Deviance highest() {
    return highest;
  }

  /** In order of t. */
  public List<Deviance> all() {
    return modes;
  }

  Optional<Deviance> second() {
    return modes.size() == 1
        ? Optional.empty()
        : modes.stream()
            .filter(mode -> mode.t() != highest.t())
            .min(Comparator.comparingDouble(Deviance::value));
  }

  /** A value of 1 + t beyond every mode. */
  public double end() {
    return end;
  }

  /** The ranges of t over which the deviance is within {@code height} of its least, in order. */
  public List<Range> within(double height) {
    DoubleUnaryOperator excess = t -> deviance.at(model.at(t)).value() - highest.value() - height;
    List<Range> ranges = new ArrayList<>();
    double previous = Double.NaN;
    double start = 0;
    for (Deviance mode : modes) {
      if (mode.value() - highest.value() >= height) {
        continue;
      }
      if (Double.isNaN(previous)) {
        start = excess.applyAsDouble(0) <= 0 ? 0 : Solvers.rootInT(excess, 0, mode.t());
      } else {
        double valley = Solvers.maximumInT(excess, previous, mode.t());
        if (excess.applyAsDouble(valley) > 0) {
          ranges.add(new Range(start, Solvers.rootInT(excess, previous, valley)));
          start = Solvers.rootInT(excess, valley, mode.t());
        }
      }
      previous = mode.t();
    }
    ranges.add(new Range(start, Solvers.rootBeyond(excess, previous)));
    return ranges;
  }

  /** A loop and not a recursion, which the JIT compiler would unfold for seconds on end. */
  private void search(Deviance from, Deviance to) {
    double narrowest = (to.t() - from.t()) * NARROWEST_SHARE;
    Deviance left = from;
    Cell cell = new Cell(to, null);
    while (cell != null) {
      Deviance right = cell.right();
      double width = right.t() - left.t();
      double first = score(left);
      double last = score(right);
      double second = first + width * scoreSlope(left) / 3;
      double third = last - width * scoreSlope(right) / 3;
      int signChanges = differ(first, second) + differ(second, third) + differ(third, last);
      if (signChanges > 1 && width > narrowest) {
        cell = new Cell(deviance.at(model.at(left.t() + width / 2)), cell);
        continue;
      }
      if (first < 0 && last >= 0) {
        double guess = left.t() + width * cubicRoot(first, second, third, last);
        Deviance mode = newton(left.t(), guess, right.t());
        modes.add(mode.t() < EXACT ? atZero : mode);
      }
      left = right;
      cell = cell.next();
    }
  }

  /** Near the root in (0, 1) of the cubic with these control points. */
  private static double cubicRoot(double first, double second, double third, double last) {
    double linear = 3 * (second - first);
    double quadratic = 3 * (third - 2 * second + first);
    double cubic = last - first - linear - quadratic;
    double secant = first / (first - last);
    double u = secant;
    for (int step = 0; step < 2; step++) {
      u -=
          (first + u * (linear + u * (quadratic + u * cubic)))
              / (linear + u * (2 * quadratic + 3 * u * cubic));
    }
    return u > 0 && u < 1 ? u : secant;
  }

  private Deviance newton(double below, double guess, double above) {
    double t = guess;
    for (int step = 0; ; step++) {
      Deviance point = deviance.at(model.at(t));
      if (point.slope() < 0) {
        below = t;
      } else {
        above = t;
      }
      double scoreSlope = scoreSlope(point);
      double next = t - score(point) / scoreSlope;
      double tolerance = accuracy * (1 + t);
      boolean converged = scoreSlope > 0 && Math.abs(next - t) <= tolerance;
      if (converged || above - below <= tolerance || step == MOST_NEWTON_STEPS) {
        return point;
      }
      // Past half the cap only bisection is used, which is sure to finish within the other half.
      boolean trusted = next > below && next < above && step < MOST_NEWTON_STEPS / 2;
      t = trusted ? next : (below + above) / 2;
    }
  }

  private static double score(Deviance point) {
    double scale = point.fit().scale();
    return scale * scale * point.slope();
  }

  private static double scoreSlope(Deviance point) {
    double scale = point.fit().scale();
    return scale * (2 * point.slope() + scale * point.curvature());
  }

  private static int differ(double a, double b) {
    return (a < 0) == (b < 0) ? 0 : 1;
  }
}
