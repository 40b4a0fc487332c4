package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.robust.Maximum.Heavy;
import org.bdmeta.estimate.internal.robust.Maximum.Normal;
import org.bdmeta.internal.numeric.Matrices;

/**
 * The likelihood as a function of one contrast θ, maximised globally over all else.
 *
 * <p>Every piece of the accepted set holds a maximum of the whole likelihood. So a limit is found
 * by following the outermost accepted maximum until it is rejected. A global search there either
 * confirms that, or gives a higher branch to follow further.
 */
final class RobustProfile {
  /** In the signed root of the deviance. */
  private static final double ACCURACY = 1e-7;

  /** A profile that rises further than this above the estimate shows that a maximum was missed. */
  private static final double ROUNDING = 1e-4;

  private static final int MOST_STEPS = 200;
  private static final int MOST_BRANCHES = 100;
  private static final int VALLEY_HALVINGS = 14;

  /** The loss at θ, on one branch or on the best, and its slope in θ. */
  private record Point(double theta, double slope, Maximum maximum) {
    double loss() {
      return maximum.loss();
    }
  }

  private final LinearModel model;
  private final RobustLikelihood likelihood;
  private final Contrast contrast;
  private final List<Maximum> maxima;
  private final double leastLoss;

  /** The maxima of the whole likelihood come highest first, and include all that are accepted. */
  RobustProfile(
      LinearModel model, RobustLikelihood likelihood, List<Maximum> maxima, Contrast contrast) {
    this.model = model;
    this.likelihood = likelihood;
    this.maxima = maxima;
    this.contrast = contrast;
    leastLoss = maxima.get(0).loss();
  }

  /** √D, where D is twice the loss of log-likelihood at θ. */
  double root(double theta) {
    return root(highest(theta, List.of()));
  }

  AcceptedSet accepted(double z) {
    List<Point> peaks =
        maxima.stream()
            .map(maximum -> new Point(Matrices.dot(contrast.direction, maximum.beta()), 0, maximum))
            .filter(peak -> root(peak) < z)
            .sorted(Comparator.comparingDouble(Point::theta))
            .toList();
    boolean isOneInterval = true;
    for (int i = 1; i < peaks.size() && isOneInterval; i++) {
      isOneInterval = !hasGap(peaks.get(i - 1), peaks.get(i), z);
    }
    return new AcceptedSet(
        limit(peaks.get(0), -1, z), limit(peaks.get(peaks.size() - 1), 1, z), isOneInterval);
  }

  private double limit(Point outermost, int direction, double z) {
    Point inside = outermost;
    for (int branch = 0; branch < MOST_BRANCHES; branch++) {
      Point crossing = crossing(inside, direction, z);
      inside = highest(crossing.theta(), List.of(crossing.maximum()));
      if (root(inside) > z - 2 * ACCURACY || inside.loss() > crossing.loss() - 1e-9) {
        return crossing.theta();
      }
    }
    throw neverReached();
  }

  /** Newton's method on √D, which is nearly linear; bisection where it is not. */
  private Point crossing(Point from, int direction, double z) {
    double stride = (z - root(from)) * standardError(from.maximum());
    Point inside = from;
    Point outside = null;
    Point latest = from;
    for (int step = 0; step < MOST_STEPS; step++) {
      double theta = latest.theta() + (z - root(latest)) * root(latest) / latest.slope();
      double bound = outside == null ? inside.theta() + direction * stride : outside.theta();
      if (!((theta - inside.theta()) * (bound - theta) > 0)) {
        theta = outside == null ? bound : (inside.theta() + bound) / 2;
      }
      if (outside != null && (theta == inside.theta() || theta == bound)) {
        return outside;
      }
      stride *= 2;
      latest = following(theta, inside);
      if (Math.abs(root(latest) - z) < ACCURACY) {
        return latest;
      }
      if (root(latest) < z) {
        inside = latest;
      } else {
        outside = latest;
      }
    }
    if (outside == null) {
      throw neverReached();
    }
    return outside;
  }

  /** Between neighbouring maxima the profile has one valley, whose floor its slope leads to. */
  private boolean hasGap(Point leftPeak, Point rightPeak, double z) {
    Point left = leftPeak;
    Point right = rightPeak;
    for (int halving = 0; halving < VALLEY_HALVINGS; halving++) {
      double theta = (left.theta() + right.theta()) / 2;
      Point middle = following(theta, left, right);
      if (root(middle) > z) {
        middle = highest(theta, List.of(left.maximum(), right.maximum()));
      }
      if (root(middle) > z) {
        return true;
      }
      if (middle.slope() > 0) {
        left = middle;
      } else {
        right = middle;
      }
    }
    return false;
  }

  /** The best of the normal model and the given branches. The profile is at least as high. */
  private Point following(double theta, Point... branches) {
    RobustLikelihood held = likelihood.holding(contrast, theta);
    List<Maximum> reached = new ArrayList<>(normals(held, theta));
    for (Point branch : branches) {
      if (branch.maximum() instanceof Heavy heavy) {
        held.follow(heavy, here -> false).ifPresent(reached::add);
      }
    }
    Maximum best = reached.stream().min(Comparator.comparingDouble(Maximum::loss)).orElseThrow();
    return new Point(theta, held.data.slope(best), best);
  }

  private Point highest(double theta, List<Maximum> branches) {
    RobustLikelihood held = likelihood.holding(contrast, theta);
    List<Maximum> hints = new ArrayList<>(branches);
    hints.addAll(maxima);
    Maximum best = GlobalSearch.maxima(held, normals(held, theta), hints, 0).get(0);
    if (best.loss() < leastLoss - ROUNDING) {
      throw new ArithmeticException(
          "The likelihood has too many maxima for the highest to be found. Remove a moderator.");
    }
    return new Point(theta, held.data.slope(best), best);
  }

  private List<Normal> normals(RobustLikelihood held, double theta) {
    return held.normal(LikelihoodMaxima.constrained(model, contrast, theta));
  }

  private double root(Point point) {
    return Math.sqrt(2 * Math.max(0, point.loss() - leastLoss));
  }

  /** With the weights taken as known, which is good enough for a first step. */
  private double standardError(Maximum maximum) {
    return likelihood
        .data
        .information(maximum.weights())
        .map(
            factor -> Math.sqrt(Matrices.dot(contrast.direction, factor.solve(contrast.direction))))
        .orElse(1.0);
  }

  private static ArithmeticException neverReached() {
    return new ArithmeticException("The profile likelihood never reaches this level. Lower it.");
  }
}
