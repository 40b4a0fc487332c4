package org.bdmeta.estimate.internal.profile;

/** HT, the likelihood-ratio test: D is χ² with 1 df. */
final class HardyThompson implements ProfileTest {
  @Override
  public double statistic(ProfilePoint point) {
    return point.root();
  }

  @Override
  public boolean rejectsOnwards(ProfilePoint point, double z) {
    return Math.abs(point.root()) > z;
  }
}
