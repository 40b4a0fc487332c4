package org.bdmeta.estimate.internal.wald;

import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.internal.numeric.Distributions;

/** How a weighted fit's covariance (X'WX)⁻¹ is adjusted, and which distribution goes with it. */
public enum WaldRule {
  /** Unadjusted, with the normal distribution. */
  Z,
  /** Unadjusted, with t on m − p df, as are the next three. */
  T,
  /** Hartung and Knapp: times misfit/(m − p). */
  KNHA,
  /** As KNHA, but never below the unadjusted covariance. */
  KNHA_FLOORED,
  /** Sidik and Jonkman's bias-corrected sandwich. Without moderators only, as is the next. */
  SANDWICH,
  /** Kenward and Roger's inflation, with df of its own. */
  KENWARD_ROGER;

  double varianceFactor(LinearModel model, WeightedFit fit) {
    return switch (this) {
      case Z, T -> 1;
      case KNHA -> Math.max(0, fit.misfit().value()) / model.residualDf();
      case KNHA_FLOORED -> Math.max(1, KNHA.varianceFactor(model, fit));
      case SANDWICH -> new WeightSpread(model, fit).sandwichFactor();
      case KENWARD_ROGER -> new WeightSpread(model, fit).kenwardRogerFactor();
    };
  }

  double degreesOfFreedom(LinearModel model, WeightedFit fit) {
    return switch (this) {
      case Z -> Distributions.NORMAL;
      case T, KNHA, KNHA_FLOORED, SANDWICH -> model.residualDf();
      case KENWARD_ROGER -> new WeightSpread(model, fit).kenwardRogerDf();
    };
  }
}
