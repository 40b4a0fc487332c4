package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.WeightedFit;

/**
 * GS: r* = r + log(u/r)/r, with |u| = |[S⁻¹q]ⱼ|·|Ĵ|^½·|Î|⁻¹·|S|·|J̃₋ⱼ|^−½.
 *
 * <p>The matrices are never formed. With A = X'WX, their determinants are |S| = |Ã|·Σw̃²/2, |Î| =
 * |Â|·Σŵ²/2, |Ĵ| = |Â|·D̂″/2 and |J̃₋ⱼ| = |Ã|·Ã⁻¹ⱼⱼ·D̃″/2, where D″ is the deviance's curvature in
 * τ².
 */
final class GuoloSkovgaard implements ProfileTest {
  /** r* is 0/0 at the estimate, and is interpolated within this many standard errors of it. */
  private static final double BAND = 0.02;

  /** At τ̂² = 0, u/r does not tend to 1: r* has a pole, and the band must be wider to cover it. */
  static final double BOUNDARY_BAND = 0.25;

  private final ProfileLikelihood profile;

  private final double termsAtMaximum;
  private final double halfBand;
  private double[] atBandEnds;

  GuoloSkovgaard(ProfileLikelihood profile) {
    this.profile = profile;
    termsAtMaximum = logTerms(profile.modes.highest(), 1);
    halfBand = (profile.modes.highest().t() == 0 ? BOUNDARY_BAND : BAND) * profile.standardError;
  }

  @Override
  public double statistic(ProfilePoint point) {
    double position = (point.theta() - profile.estimate) / halfBand;
    if (Math.abs(position) >= 1) {
      return modifiedRoot(point);
    }
    if (atBandEnds == null) {
      atBandEnds = new double[2];
      for (int end = 0; end < 2; end++) {
        atBandEnds[end] = modifiedRoot(profile.at(profile.estimate + (2 * end - 1) * halfBand));
      }
    }
    return (atBandEnds[0] * (1 - position) + atBandEnds[1] * (1 + position)) / 2;
  }

  /**
   * r* is not monotone: if the maximum jumps to a larger τ², u can fall by a power of the
   * variances' ratio. This margin for such a fall is a rule of thumb, which the tests hold to a
   * dense search.
   */
  @Override
  public boolean rejectsOnwards(ProfilePoint point, double z) {
    double r = Math.abs(point.root());
    if (r <= z) {
      return false;
    }
    double least = Math.min(r, Math.signum(point.root()) * statistic(point));
    int terms = profile.model.terms;
    double fall = (terms + 1) * Math.log(point.end() / point.scale()) / 2;
    return r * (least - z) > fall + (terms == 1 ? 1 : 6);
  }

  /** At τ̂² = 0 the curvature in τ² mostly vanishes on either side, and r* has poles there. */
  @Override
  public boolean expectsGaps() {
    return profile.modes.highest().t() == 0;
  }

  /** log(u/r), but for the terms at the maximum, from the deviance at θ and its loss r². */
  static double logTermsAt(double theta, Deviance there, double loss, ProfileLikelihood profile) {
    WeightedFit fit = there.fit();
    double shift = fit.scoreShift(profile.contrast, theta, profile.modes.highest().fit());
    return logTerms(there, shift * shift * fit.precision(profile.contrast).value() / loss);
  }

  private double modifiedRoot(ProfilePoint point) {
    double r = point.root();
    // At r = 0 here, a second mode is as high as the first.
    return r == 0 ? 0 : r + (point.skovgaardTerms() - termsAtMaximum) / r;
  }

  /**
   * log(factor^½·|A|^½·Σw²·|D″|^−½). D″ can be negative at τ² = 0, and is not known below rounding
   * error.
   */
  private static double logTerms(Deviance deviance, double factor) {
    double squaredWeights = deviance.fit().squaredWeights();
    double curvature = Math.max(Math.abs(deviance.curvature()), Math.ulp(squaredWeights));
    double rest = factor * squaredWeights * (squaredWeights / curvature);
    return (deviance.fit().logInformation() + Math.log(Math.max(rest, Double.MIN_NORMAL))) / 2;
  }
}
