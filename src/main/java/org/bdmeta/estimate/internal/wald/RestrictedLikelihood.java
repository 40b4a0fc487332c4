package org.bdmeta.estimate.internal.wald;

import java.util.List;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.KnownVarianceSolution;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.Distributions;

/** REML: the global maximum of the likelihood of the residuals, and Wald's interval with z. */
public class RestrictedLikelihood extends KnownVarianceSolution {
  private final LikelihoodMaxima modes;

  public RestrictedLikelihood(Studies studies, LinearModel model, LikelihoodMaxima modes) {
    super(studies, model, modes.highest().fit());
    this.modes = modes;
  }

  @Override
  public double degreesOfFreedom() {
    return Distributions.NORMAL;
  }

  /** With the term in |X'X| that makes it the density of orthonormal residuals, as in metafor. */
  @Override
  public final double logLikelihood() {
    double constant = (model.size - model.terms) * (LOG_2_PI + Math.log(model.smallestVariance));
    return -(constant - model.logDesignDeterminant() + modes.highest().value()) / 2;
  }

  @Override
  public void addNotes(List<String> notes) {
    FitNotes.addOnModes(this, modes, mode -> toTau2(mode.t()), notes);
  }
}
