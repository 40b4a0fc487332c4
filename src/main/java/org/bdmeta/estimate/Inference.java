package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.internal.numeric.Distributions;

/** A solution's coefficients at a confidence level, with all there is to say about them. */
record Inference(List<Coefficient> coefficients, List<String> notes) {
  /** Keeps rounding at a limit from being taken for a gap in the accepted set. */
  private static final double MARGIN = 1e-6;

  static Inference of(Solution solution, Level level) {
    List<String> notes = new ArrayList<>();
    solution.addNotes(notes);
    List<Coefficient> coefficients = new ArrayList<>(solution.model.terms);
    for (int term = 0; term < solution.model.terms; term++) {
      Contrast contrast = solution.model.coefficient(term);
      AcceptedSet accepted = solution.accepted(contrast, level);
      double zero = contrast.toModel(0);
      double statistic = solution.statistic(contrast, zero);
      double df = solution.degreesOfFreedom();
      boolean zeroInGap =
          Math.abs(statistic) > level.quantile(df) * (1 + MARGIN)
              && accepted.lower() < zero
              && zero < accepted.upper();
      if (!accepted.isOneInterval() || zeroInGap) {
        notes.add(FitNotes.notOneInterval(solution, term));
      }
      coefficients.add(
          new Coefficient(
              solution.studies.terms().get(term),
              contrast.toUser(solution.estimate(contrast)),
              solution.standardError(contrast),
              Interval.of(contrast.toUser(accepted)),
              Distributions.twoTails(statistic, df)));
    }
    FitNotes.addOnWeights(solution, notes);
    solution.studies.droppedNote().ifPresent(notes::add);
    return new Inference(coefficients, notes);
  }
}
