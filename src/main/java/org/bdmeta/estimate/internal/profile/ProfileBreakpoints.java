package org.bdmeta.estimate.internal.profile;

import java.util.Arrays;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.WeightedFit;

/**
 * The θ near which a statistic of the profile can turn or jump: the other modes, where t leaves 0,
 * and where the curvature at t = 0 vanishes, which is a pole of GS.
 */
final class ProfileBreakpoints {
  private final ProfileLikelihood profile;
  private final double[] thetas;
  private int size;

  private ProfileBreakpoints(ProfileLikelihood profile) {
    this.profile = profile;
    thetas = new double[2 * profile.modes.all().size() + 4];
  }

  /** In rising order. */
  static double[] of(ProfileLikelihood profile) {
    ProfileBreakpoints found = new ProfileBreakpoints(profile);
    for (Deviance mode : profile.modes.all()) {
      if (mode.t() != profile.modes.highest().t()) {
        found.add(mode.fit().valueOf(profile.contrast));
        found.add(found.bestChance(mode.fit()));
      }
    }
    // The deviance's derivatives are quadratic in θ, so three values give their roots.
    Deviance low = found.onBoundary(-1);
    Deviance middle = found.onBoundary(0);
    Deviance high = found.onBoundary(1);
    found.addRoots(low.slope(), middle.slope(), high.slope());
    found.addRoots(low.curvature(), middle.curvature(), high.curvature());
    return Arrays.copyOf(found.thetas, found.size);
  }

  /** A root that does not exist comes as NaN. */
  private void add(double theta) {
    if (Double.isFinite(theta)) {
      int place = size++;
      for (; place > 0 && thetas[place - 1] > theta; place--) {
        thetas[place] = thetas[place - 1];
      }
      thetas[place] = theta;
    }
  }

  /**
   * Where another mode comes nearest to taking over the profile. At a fixed t the deviance is a
   * parabola in θ, and this is where the mode's own runs parallel to the one that rules there.
   */
  private double bestChance(WeightedFit mode) {
    double centre = mode.valueOf(profile.contrast);
    WeightedFit ruling = profile.model.at(profile.at(centre).t());
    double offset = centre - ruling.valueOf(profile.contrast);
    double ratio =
        mode.precision(profile.contrast).value() / ruling.precision(profile.contrast).value();
    return centre + offset / (ratio - 1);
  }

  private Deviance onBoundary(double standardErrors) {
    return Deviance.constrained(profile.model.onGrid(0), profile.contrast, thetaAt(standardErrors));
  }

  private void addRoots(double low, double middle, double high) {
    double quadratic = (low + high) / 2 - middle;
    double linear = (high - low) / 2;
    double spread = Math.sqrt(linear * linear - 4 * quadratic * middle);
    add(thetaAt((-linear - spread) / (2 * quadratic)));
    add(thetaAt((-linear + spread) / (2 * quadratic)));
  }

  private double thetaAt(double standardErrors) {
    return profile.estimate + standardErrors * profile.standardError;
  }
}
