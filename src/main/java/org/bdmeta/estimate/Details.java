package org.bdmeta.estimate;

import java.util.Optional;
import org.bdmeta.estimate.Tabulation.Extent;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;

/**
 * What a method finds besides its coefficients and τ².
 *
 * @param predictionInterval undefined with moderators
 * @param heteroscedasticity empty but for BDH
 * @param rhoSlopeTest as {@link Fit#rhoSlopeTest}
 */
public record Details(
    Heterogeneity heterogeneity,
    Interval tau2Interval,
    Interval predictionInterval,
    Optional<Heteroscedasticity> heteroscedasticity,
    Optional<TestResult> rhoSlopeTest) {
  static Optional<Details> of(Inference inference, Extent extent) {
    return switch (extent) {
      case ROWS -> Optional.empty();
      case HETEROGENEITY ->
          Optional.of(
              new Details(
                  inference.heterogeneity(),
                  Interval.UNDEFINED,
                  Interval.UNDEFINED,
                  inference.heteroscedasticity(),
                  inference.rhoSlopeTest()));
      case DETAILS -> Optional.of(withIntervals(inference));
    };
  }

  private static Details withIntervals(Inference inference) {
    Solution solution = inference.solution;
    Level level = inference.work.settings.level();
    return new Details(
        inference.heterogeneity(),
        Interval.of(solution.tau2Interval(level)),
        solution.studies.hasModerators()
            ? Interval.UNDEFINED
            : Interval.of(solution.predictionInterval(solution.model.coefficient(0), level)),
        inference.heteroscedasticity(),
        inference.rhoSlopeTest());
  }
}
