package org.bdmeta.estimate.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bdmeta.estimate.internal.profile.ProfileLikelihood.Point;

/**
 * Points on one side of a profile likelihood, close enough to show its shape, and shared by HT, NB
 * and GS. Besides even steps in r, they include the {@link ProfileBreakpoints}.
 */
final class ProfileScan {
  private static final double ROOT_STEP = 0.6;
  private static final int MOST_POINTS = 10_000;

  /** Where 1 + t changes by more than this factor, the maximum may have jumped between modes. */
  private static final double JUMP = 2;

  private static final int JUMP_HALVINGS = 18;

  /** Below this share of its expected value, the curvature in t may vanish nearby: a pole of GS. */
  private static final double FLAT = 0.3;

  private static final int FLAT_HALVINGS = 2;

  private final ProfileLikelihood profile;
  private final int direction;
  private final List<Point> points = new ArrayList<>();
  private Point last;
  private double step;

  /** A θ still to be visited, with its point if that is known, and those further out. */
  private record Pending(double theta, Point point, int halvings, Pending after) {}

  ProfileScan(ProfileLikelihood profile, Point top, int direction) {
    this.profile = profile;
    this.direction = direction;
    last = top;
    step = (top.fit().t() == 0 ? GuoloSkovgaard.BOUNDARY_BAND : ROOT_STEP) * profile.standardError;
  }

  /** Adds the points, outwards, up to the first that is past θ and far enough. */
  void collect(double theta, Predicate<Point> farEnough, List<Point> collected) {
    for (int i = 0; i < MOST_POINTS; i++) {
      if (i == points.size()) {
        advance();
      }
      Point point = points.get(i);
      collected.add(point);
      if (direction * (point.theta() - theta) > 0 && farEnough.test(point)) {
        return;
      }
    }
    throw new ArithmeticException("The profile likelihood never reaches this level. Lower it.");
  }

  private void advance() {
    Point from = last;
    Point to = profile.at(from.theta() + direction * step);
    Pending pending = new Pending(to.theta(), to, 0, null);
    if (from.fit().t() == 0 || to.fit().t() == 0 || profile.modes.all().size() > 1) {
      double[] landmarks = profile.landmarks();
      for (int i = 0; i < landmarks.length; i++) {
        double theta = landmarks[direction > 0 ? landmarks.length - 1 - i : i];
        if ((theta - from.theta()) * (to.theta() - theta) > 0) {
          pending = new Pending(theta, null, 0, pending);
        }
      }
    }
    while (pending != null) {
      pending = visit(pending);
    }
    step *= Math.max(0.5, Math.min(2.5, ROOT_STEP / Math.abs(to.root() - from.root())));
  }

  /** Adds the next point, unless a jump or a pole calls for one halfway to it first. */
  private Pending visit(Pending pending) {
    Point next = pending.point() == null ? profile.at(pending.theta()) : pending.point();
    int halvings = pending.halvings();
    double change = next.fit().scale() / last.fit().scale();
    boolean jumps = halvings < JUMP_HALVINGS && (change > JUMP || change * JUMP < 1);
    if (jumps || (halvings < FLAT_HALVINGS && (isFlat(last) || isFlat(next)))) {
      Pending farHalf = new Pending(next.theta(), next, halvings + 1, pending.after());
      return new Pending((last.theta() + next.theta()) / 2, null, halvings + 1, farHalf);
    }
    points.add(next);
    last = next;
    return pending.after();
  }

  private static boolean isFlat(Point point) {
    return Math.abs(point.deviance().curvature()) < -FLAT * point.fit().logVariances().curvature();
  }
}
