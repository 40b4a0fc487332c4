package org.bdmeta.estimate.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.internal.numeric.Solvers;

/** Finds the values of θ that a test of the profile accepts. One instance serves HT, NB and GS. */
final class TestInversion {
  /** A turn of the statistic this near the critical value may cross it between scanned points. */
  private static final double NEAR = 1;

  private static final double TURN_ACCURACY = 1e-4;

  private final Samples samples = new Samples();
  private final CriticalValueSearch crossing = new CriticalValueSearch();

  AcceptedSet acceptedBy(ProfileLikelihood profile, ProfileTest test, double z) {
    scan(profile, test, z);
    DoubleUnaryOperator statistic = theta -> test.statistic(profile.at(theta));
    addTurningPoints(statistic, z, test.expectsGaps());
    // The scan begins above z and ends below −z.
    int first = 1;
    while (samples.statistic(first) >= z) {
      first++;
    }
    int last = samples.size() - 2;
    while (samples.statistic(last) <= -z) {
      last--;
    }
    double lower = crossing.after(first - 1, samples, statistic, z);
    double upper = crossing.after(last, samples, statistic, -z);
    boolean isInPieces =
        first <= last
            && (test.expectsGaps()
                ? isIsland(lower, first, last, z) || isIsland(upper, last, first, z)
                : firstWhere(true, first, last, z) >= 0);
    return new AcceptedSet(Math.min(lower, upper), Math.max(lower, upper), !isInPieces);
  }

  /** Whether the piece that ends at this limit is narrower than the gap that cuts it off. */
  private boolean isIsland(double limit, int outermost, int otherEnd, double z) {
    int rejected = firstWhere(true, outermost, otherEnd, z);
    int accepted = rejected < 0 ? -1 : firstWhere(false, rejected, otherEnd, z);
    if (accepted < 0) {
      return rejected >= 0;
    }
    int inwards = otherEnd > outermost ? 1 : -1;
    double gapBegins =
        rejected == outermost ? limit : samples.edgeBetween(rejected - inwards, rejected, z);
    double gapEnds = samples.edgeBetween(accepted, accepted - inwards, z);
    return Math.abs(gapBegins - limit) < Math.abs(gapEnds - gapBegins);
  }

  /** Going from one sample to another in either direction; −1 if there is none. */
  private int firstWhere(boolean isRejected, int from, int to, double z) {
    int step = to >= from ? 1 : -1;
    for (int i = from; i != to + step; i += step) {
      if ((Math.abs(samples.statistic(i)) >= z) == isRejected) {
        return i;
      }
    }
    return -1;
  }

  private void scan(ProfileLikelihood profile, ProfileTest test, double z) {
    samples.clear();
    for (int i = profile.below.countFor(test, z) - 1; i >= 0; i--) {
      samples.add(profile.below.point(i).theta(), test.statistic(profile.below.point(i)));
    }
    int count = profile.above.countFor(test, z);
    for (int i = 0; i < count; i++) {
      samples.add(profile.above.point(i).theta(), test.statistic(profile.above.point(i)));
    }
  }

  /** A turn among accepted values can hide only a gap, and one among rejected values a piece. */
  private void addTurningPoints(DoubleUnaryOperator statistic, double z, boolean piecesOnly) {
    List<Double> found = new ArrayList<>();
    for (int i = 1; i < samples.size() - 1; i++) {
      double here = samples.statistic(i);
      double rise = Math.signum(here - samples.statistic(i - 1));
      double toCritical = rise * (Math.copySign(z, here) - here);
      boolean turns = rise * (samples.statistic(i + 1) - here) < 0;
      if (turns && !(piecesOnly && Math.abs(here) < z) && toCritical >= 0 && toCritical < NEAR) {
        found.add(
            Solvers.maximum(
                x -> rise * statistic.applyAsDouble(x),
                samples.theta(i - 1),
                samples.theta(i + 1),
                TURN_ACCURACY));
      }
    }
    for (double theta : found) {
      samples.add(theta, statistic.applyAsDouble(theta));
    }
  }
}
