package org.bdmeta.estimate.internal.profile;

import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.MaximumSearch;
import org.bdmeta.estimate.internal.model.WeightedFit;

/** The normal likelihood as a function of one contrast θ, maximised globally over all else. */
final class ProfileLikelihood {
  /** Enough for 1e-8 in the statistics, and one Newton step cheaper than an estimate. */
  private static final double ACCURACY = 1e-8;

  final LinearModel model;
  final LikelihoodMaxima modes;
  final Contrast contrast;
  final double estimate;
  final double standardError;
  final ProfileScan below;
  final ProfileScan above;

  private final MaximumSearch search;
  private double heldAt;
  private ProfilePoint hypothesis;
  private double[] breakpoints;

  ProfileLikelihood(LinearModel model, LikelihoodMaxima modes, Contrast contrast) {
    this.model = model;
    this.modes = modes;
    this.contrast = contrast;
    WeightedFit maximum = modes.highest().fit();
    estimate = maximum.estimate(contrast).value();
    standardError = 1 / Math.sqrt(maximum.precision(contrast).value());
    search =
        new MaximumSearch(
            model,
            (deviance, fit) -> deviance.setConstrained(fit, contrast, heldAt),
            ACCURACY,
            unused -> {});
    ProfilePoint top = point(estimate, modes.highest(), modes.end());
    below = new ProfileScan(this, top, -1);
    above = new ProfileScan(this, top, 1);
  }

  ProfilePoint at(double theta) {
    heldAt = theta;
    Deviance there = search.run();
    return point(theta, there, search.end());
  }

  /** As {@link #at}, for a null hypothesis, which HT, NB and GS test in turn. */
  ProfilePoint atHypothesis(double theta) {
    if (hypothesis == null || hypothesis.theta() != theta) {
      hypothesis = at(theta);
    }
    return hypothesis;
  }

  double[] breakpoints() {
    if (breakpoints == null) {
      breakpoints = ProfileBreakpoints.of(this);
    }
    return breakpoints;
  }

  private ProfilePoint point(double theta, Deviance there, double end) {
    double loss = Math.max(0, there.value() - modes.highest().value());
    return new ProfilePoint(
        theta,
        Math.copySign(Math.sqrt(loss), estimate - theta),
        there.t(),
        end,
        there.curvature() / -there.fit().logVariances().curvature(),
        NomaBartlett.correction(there.fit()),
        GuoloSkovgaard.logTermsAt(theta, there, loss, this));
  }
}
