package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.model.WeightedFit;

/** NB: D/(1 + 2C) is χ² with 1 df, where C = Σw³/(Σw·Σw²) at the constrained maximum. */
final class NomaBartlett implements ProfileTest {
  /** C is at most the heaviest study's share of the weight, which is largest at τ² = 0. */
  private final double largestC;

  NomaBartlett(ProfileLikelihood profile) {
    largestC = profile.model.onGrid(0).largestShare();
  }

  @Override
  public double statistic(ProfilePoint point) {
    return point.root() / Math.sqrt(1 + 2 * point.bartlettC());
  }

  /** C. */
  static double correction(WeightedFit fit) {
    return fit.cubedWeights() / (fit.totalWeight() * fit.squaredWeights());
  }

  @Override
  public boolean rejectsOnwards(ProfilePoint point, double z) {
    return point.root() * point.root() > z * z * (1 + 2 * largestC);
  }
}
