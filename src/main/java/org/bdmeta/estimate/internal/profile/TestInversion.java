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

  private final Samples samples = new Samples();
  private final CriticalValueSearch crossing = new CriticalValueSearch();

  AcceptedSet acceptedBy(ProfileLikelihood profile, ProfileTest test, double z) {
    scan(profile, test, z);
    DoubleUnaryOperator statistic = theta -> test.statistic(profile.at(theta));
    addTurningPoints(statistic, z);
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
    boolean hasGap = false;
    for (int i = first; i <= last; i++) {
      hasGap |= Math.abs(samples.statistic(i)) >= z;
    }
    return new AcceptedSet(Math.min(lower, upper), Math.max(lower, upper), !hasGap);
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

  private void addTurningPoints(DoubleUnaryOperator statistic, double z) {
    List<Double> turns = new ArrayList<>();
    for (int i = 1; i < samples.size() - 1; i++) {
      double here = samples.statistic(i);
      double rise = Math.signum(here - samples.statistic(i - 1));
      double toCritical = rise * (Math.copySign(z, here) - here);
      if (rise * (samples.statistic(i + 1) - here) < 0 && toCritical >= 0 && toCritical < NEAR) {
        turns.add(
            Solvers.maximum(
                x -> rise * statistic.applyAsDouble(x),
                samples.theta(i - 1),
                samples.theta(i + 1)));
      }
    }
    for (double theta : turns) {
      samples.add(theta, statistic.applyAsDouble(theta));
    }
  }
}
