package org.bdmeta.estimate;

import java.util.List;
import org.bdmeta.data.Studies;

/** HK: REML with its covariance multiplied by misfit/(m − p), and a t interval. */
final class HartungKnapp extends RestrictedLikelihood {
  private final double factor;

  HartungKnapp(Studies studies, LinearModel model, Modes modes) {
    super(studies, model, modes);
    factor = Math.max(0, fit.misfit().value()) / (model.size - model.terms);
  }

  @Override
  double covariance(Contrast a, Contrast b) {
    return factor * super.covariance(a, b);
  }

  @Override
  double degreesOfFreedom() {
    return model.size - model.terms;
  }

  @Override
  void addNotes(List<String> notes) {
    super.addNotes(notes);
    // With two studies or equal variances the factor is 1, but for rounding.
    if (factor < 1 - 1e-9) {
      notes.add(Notes.HARTUNG_KNAPP_SHRINKS);
    }
  }
}
