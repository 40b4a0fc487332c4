package org.bdmeta.estimate;

import java.util.List;
import org.bdmeta.data.Studies;

/** REML: the global maximum of the likelihood of the residuals, and Wald's interval with z. */
class RestrictedLikelihood extends KnownVarianceSolution {
  private final Modes modes;

  RestrictedLikelihood(Studies studies, LinearModel model, Modes modes) {
    super(studies, model, modes.highest().fit());
    this.modes = modes;
  }

  @Override
  double degreesOfFreedom() {
    return Distributions.NORMAL;
  }

  /** With the term in |X'X| that makes it the density of orthonormal residuals, as in metafor. */
  @Override
  final double logLikelihood() {
    double constant = (model.size - model.terms) * (LOG_2_PI + Math.log(model.smallestVariance));
    return -(constant - model.logDesignDeterminant() + modes.highest().value()) / 2;
  }

  @Override
  void addNotes(List<String> notes) {
    Notes.addOnModes(this, modes, mode -> toTau2(mode.t()), notes);
  }
}
