package org.bdmeta.estimate.internal.wald;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.internal.numeric.Solvers;

/** The global minimum over t of the normal deviance less log t, which is never at 0. */
final class BayesModal {
  private static final double GRID_RATIO = 1.2;

  private BayesModal() {}

  static WeightedFit fit(LinearModel model) {
    DoubleUnaryOperator score = t -> t * Deviance.normal(model.at(t)).slope() - 1;
    List<WeightedFit> minima = new ArrayList<>();
    // The deviance's slope is below Σw, so the score is negative up to t = 1/m.
    WeightedFit left = model.at(0.5 / model.size);
    do {
      WeightedFit right = model.at(left.t() * GRID_RATIO);
      if (score.applyAsDouble(left.t()) < 0 && score.applyAsDouble(right.t()) >= 0) {
        minima.add(model.at(Solvers.root(score, left.t(), right.t())));
      }
      left = right;
    } while (!risesFrom(left));
    return Collections.min(
        minima,
        Comparator.comparingDouble(fit -> Deviance.normal(fit).value() - Math.log(fit.t())));
  }

  /** t·Σw never falls, and the misfit, which bounds t times its own slope, never rises. */
  private static boolean risesFrom(WeightedFit fit) {
    return fit.t() * fit.totalWeight() > 1 + fit.misfit().value();
  }
}
