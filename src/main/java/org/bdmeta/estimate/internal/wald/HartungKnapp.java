package org.bdmeta.estimate.internal.wald;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;

/** HK: REML with its covariance multiplied by misfit/(m − p), and a t interval. */
public final class HartungKnapp extends RestrictedLikelihood {
  private final double factor;

  public HartungKnapp(Studies studies, LinearModel model, LikelihoodMaxima modes) {
    super(studies, model, modes);
    factor = Math.max(0, fit.misfit().value()) / (model.size - model.terms);
  }

  @Override
  public double covariance(Contrast a, Contrast b) {
    return factor * super.covariance(a, b);
  }

  @Override
  public double degreesOfFreedom() {
    return model.size - model.terms;
  }

  @Override
  public void addNotes(List<String> notes) {
    super.addNotes(notes);
    // With two studies or equal variances the factor is 1, but for rounding.
    if (factor < 1 - 1e-9) {
      notes.add(FitNotes.HARTUNG_KNAPP_SHRINKS);
    }
  }
}
