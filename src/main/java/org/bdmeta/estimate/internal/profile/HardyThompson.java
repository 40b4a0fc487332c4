package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.profile.ProfileLikelihood.Point;

/** HT, the likelihood-ratio test: D is χ² with 1 df. */
final class HardyThompson implements ProfileTest {
  @Override
  public double statistic(Point point) {
    return point.root();
  }

  @Override
  public boolean rejectsOnwards(Point point, double z) {
    return Math.abs(point.root()) > z;
  }
}
