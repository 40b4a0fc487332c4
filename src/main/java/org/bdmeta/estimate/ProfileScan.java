package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.bdmeta.estimate.ProfileLikelihood.Point;

/**
 * Points on one side of a profile likelihood, close enough to show its shape, and shared by HT, NB
 * and GS. Besides even steps in r, they include every place where a statistic can turn or jump.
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
    boolean onBoundary = from.fit().t() == 0 || to.fit().t() == 0;
    if (onBoundary || profile.modes.all().size() > 1) {
      List<Double> landmarks = landmarks(onBoundary);
      landmarks.removeIf(theta -> !((theta - from.theta()) * (to.theta() - theta) > 0));
      landmarks.sort(direction > 0 ? Comparator.naturalOrder() : Comparator.reverseOrder());
      for (double theta : landmarks) {
        visit(profile.at(theta), JUMP_HALVINGS);
      }
    }
    visit(to, JUMP_HALVINGS);
    step *= Math.max(0.5, Math.min(2.5, ROOT_STEP / Math.abs(to.root() - from.root())));
  }

  private void visit(Point next, int halvingsLeft) {
    double change = next.fit().scale() / last.fit().scale();
    boolean jumps = change > JUMP || change * JUMP < 1;
    boolean nearPole =
        halvingsLeft > JUMP_HALVINGS - FLAT_HALVINGS && (isFlat(last) || isFlat(next));
    if (halvingsLeft > 0 && (jumps || nearPole)) {
      visit(profile.at((last.theta() + next.theta()) / 2), halvingsLeft - 1);
      visit(next, halvingsLeft - 1);
    } else {
      points.add(next);
      last = next;
    }
  }

  private static boolean isFlat(Point point) {
    return Math.abs(point.deviance().curvature()) < -FLAT * point.fit().logVariances().curvature();
  }

  /** The other modes; where t leaves 0; and where the curvature at t = 0 vanishes, a pole of GS. */
  private List<Double> landmarks(boolean onBoundary) {
    List<Double> landmarks = new ArrayList<>();
    for (Deviance mode : profile.modes.all()) {
      if (mode.t() != profile.modes.highest().t()) {
        landmarks.add(mode.fit().estimate(profile.contrast).value());
        landmarks.add(bestChance(mode.fit()));
      }
    }
    if (onBoundary) {
      // The deviance's derivatives are quadratic in θ, so three values give their roots.
      Deviance low = onBoundary(-1);
      Deviance middle = onBoundary(0);
      Deviance high = onBoundary(1);
      addRoots(low.slope(), middle.slope(), high.slope(), landmarks);
      addRoots(low.curvature(), middle.curvature(), high.curvature(), landmarks);
    }
    return landmarks;
  }

  /**
   * Where another mode comes nearest to taking over the profile. At a fixed t the deviance is a
   * parabola in θ, and this is where the mode's own runs parallel to the one that rules there.
   */
  private double bestChance(WeightedFit mode) {
    double centre = mode.estimate(profile.contrast).value();
    WeightedFit ruling = profile.at(centre).fit();
    double offset = centre - ruling.estimate(profile.contrast).value();
    double ratio =
        mode.precision(profile.contrast).value() / ruling.precision(profile.contrast).value();
    return centre + offset / (ratio - 1);
  }

  private Deviance onBoundary(double standardErrors) {
    return Deviance.constrained(profile.model.onGrid(0), profile.contrast, thetaAt(standardErrors));
  }

  private void addRoots(double low, double middle, double high, List<Double> roots) {
    double quadratic = (low + high) / 2 - middle;
    double linear = (high - low) / 2;
    double spread = Math.sqrt(linear * linear - 4 * quadratic * middle);
    roots.add(thetaAt((-linear - spread) / (2 * quadratic)));
    roots.add(thetaAt((-linear + spread) / (2 * quadratic)));
  }

  private double thetaAt(double standardErrors) {
    return profile.estimate + standardErrors * profile.standardError;
  }
}
