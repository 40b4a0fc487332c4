package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.profile.ProfileLikelihood.Point;

/**
 * A test of θ from the profile likelihood. Its statistic is standard normal and signed as θ̂ − θ.
 */
interface ProfileTest {
  double statistic(Point point);

  /** Whether the statistic stays beyond ±z from here outwards, given that |r| only grows. */
  boolean rejectsOnwards(Point point, double z);
}
