package org.bdmeta.estimate.internal.wald;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.WeightedFit;

/** DL: τ² = max(0, (Q − (m − p))/trace P), and a t interval with the unadjusted standard error. */
public final class DerSimonianLaird extends KnownVarianceSolution {
  public DerSimonianLaird(Studies studies, LinearModel model) {
    super(studies, model, atMomentEstimate(model));
  }

  private static WeightedFit atMomentEstimate(LinearModel model) {
    WeightedFit fixed = model.onGrid(0);
    double excess = fixed.misfit().value() - (model.size - model.terms);
    double t = excess / fixed.restrictedLogVariances().slope();
    return t < LikelihoodMaxima.EXACT ? fixed : model.at(t);
  }

  @Override
  public void addNotes(List<String> notes) {
    if (fit.t() == 0) {
      notes.add(FitNotes.TAU2_IS_ZERO);
    }
  }
}
