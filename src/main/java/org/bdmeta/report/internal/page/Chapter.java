package org.bdmeta.report.internal.page;

import java.util.Set;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.internal.Markup;
import org.bdmeta.report.internal.plot.Forest;
import org.bdmeta.report.internal.plot.MethodForest;

/** One analysis as it stands in the page. It keeps no fit, so that a large review needs little. */
record Chapter(Markup body, Index.Line summary, Set<Citation> cited) {
  private static final int STAGES = 3;
  private static final int STEPS = 1000;

  static Chapter of(Outcome outcome, SimulationBudget budget, Progress progress) {
    Markup body = new Markup();
    ResultSection.write(outcome, body);
    if (outcome.count() > 0) {
      body.element("h3", "Forest plot");
      if (outcome.count() > Forest.MOST_ROWS) {
        body.element("p", "A forest plot is shown for at most " + Forest.MOST_ROWS + " studies.");
      } else {
        ForestTable.write(MethodForest.brief(outcome.pooling), body);
      }
    }
    boolean isSimulated = false;
    if (outcome.pooled().isPresent()) {
      ComparisonSection.write(outcome, body);
      DiagnosticsSection.write(outcome, body, stage(0, progress), stage(1, progress));
      isSimulated = SimulationSection.write(outcome, budget, body, stage(2, progress));
    }
    NotesSection.write(outcome, body);
    Set<Citation> cited =
        outcome.methodsUsed().isEmpty()
            ? Set.of()
            : MethodsSection.write(outcome, isSimulated ? budget.runs() : 0, body);
    stage(STAGES - 1, progress).update(1, 1);
    return new Chapter(body, Index.Line.of(outcome), cited);
  }

  /** For an analysis whose studies could not be made out. */
  static Chapter refused(String reason) {
    Markup body =
        new Markup()
            .open("div", "class", "result")
            .element("p", "This could not be analysed. " + reason, "class", "finding")
            .close("div");
    return new Chapter(body, Index.Line.unanalysed(), Set.of());
  }

  private static Progress stage(int stage, Progress whole) {
    return (done, total) ->
        whole.update((long) STEPS * stage + STEPS * done / total, (long) STEPS * STAGES);
  }
}
