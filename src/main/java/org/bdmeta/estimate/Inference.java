package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.internal.bivariate.HeteroscedasticSolution;
import org.bdmeta.estimate.internal.bivariate.VarianceSlopeTest;
import org.bdmeta.estimate.internal.method.Input;
import org.bdmeta.estimate.internal.method.Workspace;
import org.bdmeta.estimate.internal.model.AcceptedSet;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.SingleStudy;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.internal.numeric.Significance;

/**
 * One method solved for one set of studies, with its coefficients and all there is to say of them.
 */
final class Inference {
  final Method method;
  final Workspace work;
  final Solution solution;
  final Coefficient[] coefficients;
  final List<String> notes = new ArrayList<>(0);

  /**
   * @param isPart whether the studies are part of an analysis, so that one alone gets a result
   * @throws InvalidInputException if the method does not apply to them
   * @throws ArithmeticException if no maximum of the likelihood is found
   */
  Inference(Method method, Workspace given, boolean isPart) {
    this.method = method;
    Input input = method.definition.input();
    if (input != Input.REVMAN_FILE && !(isPart && given.isOneStudy())) {
      given.checkEstimable();
    }
    work = given.on(input.select(method.name(), given.studies));
    // RevMan shows a total of one study.
    boolean standsAlone = work.isOneStudy() && (isPart || input == Input.REVMAN_FILE);
    solution = standsAlone ? new SingleStudy(work.shared) : pool();
    solution.addNotes(notes);
    coefficients = new Coefficient[solution.model.terms];
    for (int term = 0; term < coefficients.length; term++) {
      coefficients[term] = coefficient(term);
    }
    if (!standsAlone) {
      addNoteOnTest();
      FitNotes.addOnWeights(solution, notes);
    }
    input.addNotes(given.studies, work.studies, notes);
    if (!work.studies.warnings().isEmpty()) {
      notes.addAll(work.studies.warnings());
    }
  }

  /** The notes as one paragraph. */
  String note() {
    return notes.isEmpty() ? "" : notes.size() == 1 ? notes.get(0) : String.join(" ", notes);
  }

  /** Where there is no τ² of normal effects, I² is 100·(Q − df)/Q. */
  Heterogeneity heterogeneity() {
    double q = solution.ownCochranQ().orElseGet(work.shared::cochranQ);
    int df = solution.model.residualDf();
    if (df == 0) {
      return new Heterogeneity(new TestResult(Double.NaN, 0, Double.NaN), Double.NaN);
    }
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

  Optional<TestResult> rhoSlopeTest() {
    return solution instanceof HeteroscedasticSolution
        ? Optional.of(TestResult.of(VarianceSlopeTest.test(work.studies)))
        : Optional.empty();
  }

  private Solution pool() {
    work.checkEstimable();
    if (!method.takesModerators() && work.studies.hasModerators()) {
      throw new InvalidInputException(
          method
              + " is defined only without moderators. Remove them, or use GS or HK, which take"
              + " them.");
    }
    return method.definition.solver().apply(work);
  }

  private void addNoteOnTest() {
    if (work.settings.rule().isPresent()) {
      WaldTest test = WaldTest.of(work.settings.rule().get());
      notes.add(
          method.takes(test)
              ? "The interval and p-value use test = " + test + "."
              : "test = "
                  + test
                  + " does not apply to "
                  + method
                  + ", which keeps its own interval.");
    }
  }

  private Coefficient coefficient(int term) {
    Level level = work.settings.level();
    Contrast contrast = solution.model.coefficient(term);
    AcceptedSet accepted = solution.accepted(contrast, level);
    double zero = contrast.toModel(0);
    double pValue = solution.pValue(contrast, zero);
    if (!accepted.isOneInterval()) {
      notes.add(FitNotes.notOneInterval(solution, term));
    }
    if (level.clearlyRejects(pValue) && accepted.lower() < zero && zero < accepted.upper()) {
      notes.add(FitNotes.zeroInGap(solution, term));
    }
    return new Coefficient(
        work.studies.terms().get(term),
        contrast.toUser(solution.estimate(contrast)),
        solution.standardError(contrast),
        Interval.of(contrast.toUser(accepted)),
        pValue);
  }
}
