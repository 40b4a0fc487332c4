package org.bdmeta.estimate.internal.profile;

import java.util.function.Function;

/** The tests of a profile likelihood that give an interval. */
public enum ProfileRule {
  LIKELIHOOD_RATIO(profile -> new HardyThompson()),
  BARTLETT(NomaBartlett::new),
  SKOVGAARD(GuoloSkovgaard::new);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a constructor.
  private final Function<ProfileLikelihood, ProfileTest> test;

  ProfileRule(Function<ProfileLikelihood, ProfileTest> test) {
    this.test = test;
  }

  ProfileTest testOf(ProfileLikelihood profile) {
    return test.apply(profile);
  }
}
