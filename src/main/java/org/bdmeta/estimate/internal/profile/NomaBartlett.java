package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.internal.numeric.Derivatives;

/** NB: D/(1 + 2C) is χ² with 1 df, where C = Σw³/(Σw·Σw²) at the constrained maximum. */
final class NomaBartlett implements ProfileTest {
  /** C is at most the heaviest study's share of the weight, which is largest at τ² = 0. */
  private final double largestC;

  NomaBartlett(ProfileLikelihood profile) {
    largestC = 1 / profile.model.onGrid(0).logVariances().slope();
  }

  @Override
  public double statistic(ProfilePoint point) {
    return point.root() / Math.sqrt(1 + 2 * point.bartlettC());
  }

  /** C. */
  static double correction(WeightedFit fit) {
    Derivatives weights = fit.logVariances();
    return fit.cubedWeights() / (weights.slope() * -weights.curvature());
  }

  @Override
  public boolean rejectsOnwards(ProfilePoint point, double z) {
    return point.root() * point.root() > z * z * (1 + 2 * largestC);
  }
}
