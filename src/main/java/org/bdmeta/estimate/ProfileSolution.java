package org.bdmeta.estimate;

import java.util.List;
import org.bdmeta.data.Studies;

/** HT, NB and GS: one maximum likelihood estimate, and each method's own test to invert. */
final class ProfileSolution extends KnownVarianceSolution {
  private final NormalLikelihood likelihood;
  private final Method method;

  ProfileSolution(Studies studies, NormalLikelihood likelihood, Method method) {
    super(studies, likelihood.model, likelihood.modes.highest().fit());
    this.likelihood = likelihood;
    this.method = method;
  }

  @Override
  double degreesOfFreedom() {
    return Distributions.NORMAL;
  }

  @Override
  double statistic(Contrast contrast, double theta) {
    ProfileLikelihood profile = likelihood.profile(contrast);
    return test(profile).statistic(profile.atHypothesis(theta));
  }

  @Override
  AcceptedSet accepted(Contrast contrast, Level level) {
    ProfileLikelihood profile = likelihood.profile(contrast);
    return AcceptedSet.of(profile, test(profile), level.z);
  }

  @Override
  Interval tau2Interval(Level level) {
    List<Interval> ranges = likelihood.modes.within(level.z * level.z);
    return new Interval(
        toTau2(ranges.get(0).lower()), toTau2(ranges.get(ranges.size() - 1).upper()));
  }

  @Override
  void addNotes(List<String> notes) {
    Notes.addOnModes(this, likelihood.modes, mode -> toTau2(mode.t()), notes);
    if (method == Method.GS && fit.t() == 0) {
      notes.add(Notes.SKOVGAARD_AT_ZERO);
    }
  }

  private ProfileTest test(ProfileLikelihood profile) {
    return switch (method) {
      case NB -> new NomaBartlett(profile);
      case GS -> new GuoloSkovgaard(profile);
      default -> new HardyThompson();
    };
  }
}
