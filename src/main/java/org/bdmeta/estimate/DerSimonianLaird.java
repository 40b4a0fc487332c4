package org.bdmeta.estimate;

import java.util.List;
import org.bdmeta.data.Studies;

/** DL: τ² = max(0, (Q − (m − p))/trace P), and a t interval with the unadjusted standard error. */
final class DerSimonianLaird extends KnownVarianceSolution {
  DerSimonianLaird(Studies studies, LinearModel model) {
    super(studies, model, atMomentEstimate(model));
  }

  private static WeightedFit atMomentEstimate(LinearModel model) {
    WeightedFit fixed = model.onGrid(0);
    double excess = fixed.misfit().value() - (model.size - model.terms);
    double t = excess / fixed.restrictedLogVariances().slope();
    return t < Modes.EXACT ? fixed : model.at(t);
  }

  @Override
  void addNotes(List<String> notes) {
    if (fit.t() == 0) {
      notes.add(Notes.TAU2_IS_ZERO);
    }
  }
}
