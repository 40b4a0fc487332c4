package org.bdmeta.estimate.internal.profile;

/**
 * A test of θ from the profile likelihood. Its statistic is standard normal and signed as θ̂ − θ.
 */
interface ProfileTest {
  double statistic(ProfilePoint point);

  /** Whether the statistic stays beyond ±z from here outwards, given that |r| only grows. */
  boolean rejectsOnwards(ProfilePoint point, double z);

  /** Whether it is known to reject here and there inside its interval, as another note warns. */
  default boolean expectsGaps() {
    return false;
  }
}
