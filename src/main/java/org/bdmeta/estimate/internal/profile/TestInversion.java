package org.bdmeta.estimate.internal.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.estimate.internal.profile.ProfileLikelihood.Point;
import org.bdmeta.internal.numeric.CriticalValueSearch;
import org.bdmeta.internal.numeric.CriticalValueSearch.Sample;
import org.bdmeta.internal.numeric.Solvers;

/** Finds the values of θ that a test of the profile accepts. */
final class TestInversion {
  /** A turn of the statistic this near the critical value may cross it between scanned points. */
  private static final double NEAR = 1;

  private TestInversion() {}

  static AcceptedSet acceptedBy(ProfileLikelihood profile, ProfileTest test, double z) {
    // No correction is known to bring a mode from further out than this back into the set.
    double reach = 2 * z + 4;
    List<Sample> samples = new ArrayList<>(24);
    for (Point point : profile.scan(reach, point -> test.rejectsOnwards(point, z))) {
      samples.add(new Sample(point.theta(), test.statistic(point)));
    }
    DoubleUnaryOperator statistic = theta -> test.statistic(profile.at(theta));
    addTurningPoints(samples, statistic, z);

    // The scan begins above z and ends below −z.
    int first = 1;
    while (samples.get(first).statistic() >= z) {
      first++;
    }
    int last = samples.size() - 2;
    while (samples.get(last).statistic() <= -z) {
      last--;
    }
    boolean isOneInterval = true;
    for (int i = first; i <= last; i++) {
      isOneInterval &= Math.abs(samples.get(i).statistic()) < z;
    }
    double lower = CriticalValueSearch.after(first - 1, samples, statistic, z);
    double upper = CriticalValueSearch.after(last, samples, statistic, -z);
    return new AcceptedSet(Math.min(lower, upper), Math.max(lower, upper), isOneInterval);
  }

  private static void addTurningPoints(
      List<Sample> samples, DoubleUnaryOperator statistic, double z) {
    int scanned = samples.size();
    for (int i = 1; i < scanned - 1; i++) {
      Sample before = samples.get(i - 1);
      Sample after = samples.get(i + 1);
      double here = samples.get(i).statistic();
      double rise = Math.signum(here - before.statistic());
      boolean turns = rise * (after.statistic() - here) < 0;
      double toCritical = rise * (Math.copySign(z, here) - here);
      if (turns && toCritical >= 0 && toCritical < NEAR) {
        double theta =
            Solvers.maximum(x -> rise * statistic.applyAsDouble(x), before.theta(), after.theta());
        samples.add(new Sample(theta, statistic.applyAsDouble(theta)));
      }
    }
    if (samples.size() > scanned) {
      samples.sort(Comparator.comparingDouble(Sample::theta));
    }
  }
}
