package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.internal.bivariate.HeteroscedasticSolution;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.internal.numeric.Significance;

/**
 * One method solved for one set of studies, with its coefficients and all there is to say of them.
 */
final class Inference {
  final Method method;
  final Workspace work;
  final Solution solution;
  final List<Coefficient> coefficients;
  final List<String> notes = new ArrayList<>(0);

  /**
   * @param work holds the studies that the method selected
   * @throws InvalidInputException if the method does not apply to them
   * @throws ArithmeticException if no maximum of the likelihood is found
   */
  Inference(Method method, Workspace work) {
    this.method = method;
    this.work = work;
    if (!method.takesModerators() && work.studies.hasModerators()) {
      throw new InvalidInputException(
          method
              + " is defined only without moderators. Remove them, or use GS or HK, which also"
              + " correct for few studies.");
    }
    solution = method.definition.solver().apply(work);
    solution.addNotes(notes);
    coefficients = new ArrayList<>(solution.model.terms);
    for (int term = 0; term < solution.model.terms; term++) {
      coefficients.add(coefficient(term));
    }
    if (work.settings.test().isPresent()) {
      WaldTest test = work.settings.test().get();
      notes.add(
          method.takes(test)
              ? "The interval and p-value use test = " + test + "."
              : "test = "
                  + test
                  + " does not apply to "
                  + method
                  + ", which keeps its own interval.");
    }
    FitNotes.addOnWeights(solution, notes);
    work.studies.droppedNote().ifPresent(notes::add);
  }

  /** The notes as one paragraph. */
  String note() {
    return notes.isEmpty() ? "" : notes.size() == 1 ? notes.get(0) : String.join(" ", notes);
  }

  /** Where there is no τ² of normal effects, I² is 100·(Q − df)/Q. */
  Heterogeneity heterogeneity() {
    double q = solution.ownCochranQ().orElseGet(work.shared::cochranQ);
    int df = solution.model.residualDf();
    double i2 =
        solution.hasNormalHeterogeneity()
            ? work.shared.i2(solution.tau2())
            : q > df ? 100 * (q - df) / q : 0;
    return new Heterogeneity(TestResult.of(Significance.chiSquare(q, df)), i2);
  }

  Optional<Heteroscedasticity> heteroscedasticity() {
    return solution instanceof HeteroscedasticSolution bdh
        ? Optional.of(Heteroscedasticity.of(bdh.findings()))
        : Optional.empty();
  }

  private Coefficient coefficient(int term) {
    Level level = work.settings.level();
    Contrast contrast = solution.model.coefficient(term);
    AcceptedSet accepted = solution.accepted(contrast, level);
    double zero = contrast.toModel(0);
    double pValue = solution.pValue(contrast, zero);
    boolean zeroInGap =
        level.clearlyRejects(pValue) && accepted.lower() < zero && zero < accepted.upper();
    if (!accepted.isOneInterval() || zeroInGap) {
      notes.add(FitNotes.notOneInterval(solution, term));
    }
    return new Coefficient(
        work.studies.terms().get(term),
        contrast.toUser(solution.estimate(contrast)),
        solution.standardError(contrast),
        Interval.of(contrast.toUser(accepted)),
        pValue);
  }
}
