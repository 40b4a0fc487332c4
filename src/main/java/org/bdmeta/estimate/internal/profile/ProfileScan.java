package org.bdmeta.estimate.internal.profile;

import java.util.ArrayList;
import java.util.List;
import org.bdmeta.estimate.internal.model.Deviance;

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

  private static final int FLAT_HALVINGS = 2;

  private final ProfileLikelihood profile;
  private final int direction;
  private final List<ProfilePoint> points = new ArrayList<>();
  private ProfilePoint last;
  private double step;

  /** A θ still to be visited, with its point if that is known, and those further out. */
  private record Pending(double theta, ProfilePoint point, int halvings, Pending after) {}

  ProfileScan(ProfileLikelihood profile, ProfilePoint top, int direction) {
    this.profile = profile;
    this.direction = direction;
    last = top;
    step = (top.t() == 0 ? GuoloSkovgaard.BOUNDARY_BAND : ROOT_STEP) * profile.standardError;
  }

  /** The points outwards from the estimate, from 0. */
  ProfilePoint point(int index) {
    return points.get(index);
  }

  /**
   * How many points it takes to pass every mode within reach, and for the test to reject onwards.
   */
  int countFor(ProfileTest test, double z) {
    // No correction is known to bring a mode from further out than this back into the set.
    double furthest = furthestMode(2 * z + 4);
    for (int i = 0; i < MOST_POINTS; i++) {
      if (i == points.size()) {
        advance();
      }
      if (direction * (point(i).theta() - furthest) > 0 && test.rejectsOnwards(point(i), z)) {
        return i + 1;
      }
    }
    throw new ArithmeticException("The profile likelihood never reaches this level. Lower it.");
  }

  /** On this side, among those with |r| below {@code reach}. */
  private double furthestMode(double reach) {
    double furthest = profile.estimate;
    List<Deviance> modes = profile.modes.all();
    for (int i = 0; i < modes.size(); i++) {
      double theta = modes.get(i).fit().valueOf(profile.contrast);
      if (modes.get(i).value() - profile.modes.highest().value() < reach * reach
          && direction * (theta - furthest) > 0) {
        furthest = theta;
      }
    }
    return furthest;
  }

  private void advance() {
    ProfilePoint from = last;
    ProfilePoint to = profile.near(from.theta() + direction * step);
    boolean mayBreak = from.t() == 0 || to.t() == 0 || profile.modes.all().size() > 1;
    if (mayBreak || needsPointBefore(to, 0)) {
      Pending pending = new Pending(to.theta(), to, 0, null);
      pending = mayBreak ? withBreakpoints(from, pending) : pending;
      while (pending != null) {
        pending = visit(pending);
      }
    } else {
      add(to);
    }
    step *= Math.max(0.5, Math.min(2.5, ROOT_STEP / Math.abs(to.root() - from.root())));
  }

  /** Puts the breakpoints that a step passes over before its end. */
  private Pending withBreakpoints(ProfilePoint from, Pending to) {
    Pending pending = to;
    double[] breakpoints = profile.breakpoints();
    for (int i = 0; i < breakpoints.length; i++) {
      double theta = breakpoints[direction > 0 ? breakpoints.length - 1 - i : i];
      if ((theta - from.theta()) * (to.theta() - theta) > 0) {
        pending = new Pending(theta, null, 0, pending);
      }
    }
    return pending;
  }

  /** Adds the next point, unless a jump or a pole calls for one halfway to it first. */
  private Pending visit(Pending pending) {
    ProfilePoint next = pending.point() == null ? profile.at(pending.theta()) : pending.point();
    int halvings = pending.halvings();
    if (needsPointBefore(next, halvings)) {
      Pending farHalf = new Pending(next.theta(), next, halvings + 1, pending.after());
      return new Pending((last.theta() + next.theta()) / 2, null, halvings + 1, farHalf);
    }
    add(next);
    return pending.after();
  }

  private boolean needsPointBefore(ProfilePoint next, int halvings) {
    double change = next.scale() / last.scale();
    boolean jumps = halvings < JUMP_HALVINGS && (change > JUMP || change * JUMP < 1);
    return jumps || (halvings < FLAT_HALVINGS && (last.isFlat() || next.isFlat()));
  }

  private void add(ProfilePoint point) {
    points.add(point);
    last = point;
  }
}
