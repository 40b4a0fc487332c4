package org.bdmeta.estimate;

import java.util.Optional;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;

/**
 * What a method finds besides its coefficients and τ².
 *
 * @param predictionInterval undefined with moderators
 * @param heteroscedasticity empty but for BDH
 */
public record Details(
    Heterogeneity heterogeneity,
    Interval tau2Interval,
    Interval predictionInterval,
    Optional<Heteroscedasticity> heteroscedasticity) {
  static Details of(Inference inference) {
    Solution solution = inference.solution;
    Level level = inference.work.settings.level();
    return new Details(
        inference.heterogeneity(),
        Interval.of(solution.tau2Interval(level)),
        solution.studies.hasModerators()
            ? Interval.UNDEFINED
            : Interval.of(solution.predictionInterval(solution.model.coefficient(0), level)),
        inference.heteroscedasticity());
  }
}
