package org.bdmeta.estimate.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.WeightedFit;

/** The normal likelihood as a function of one contrast θ, maximised globally over all else. */
final class ProfileLikelihood {
  /** Enough for 1e-8 in the statistics, and one Newton step cheaper than an estimate. */
  private static final double ACCURACY = 1e-8;

  /**
   * The maximum at θ.
   *
   * @param root r = sign(θ̂ − θ)·√D, where D is twice the loss of log-likelihood
   * @param end a value of 1 + t beyond every mode at θ
   */
  record Point(double theta, double root, Deviance deviance, double end) {
    WeightedFit fit() {
      return deviance.fit();
    }
  }

  final LinearModel model;
  final LikelihoodMaxima modes;
  final Contrast contrast;
  final double estimate;
  final double standardError;
  private final ProfileScan below;
  private final ProfileScan above;
  private Point latest;
  private double[] landmarks;

  ProfileLikelihood(LinearModel model, LikelihoodMaxima modes, Contrast contrast) {
    this.model = model;
    this.modes = modes;
    this.contrast = contrast;
    WeightedFit maximum = modes.highest().fit();
    estimate = maximum.estimate(contrast).value();
    standardError = 1 / Math.sqrt(maximum.precision(contrast).value());
    Point top = new Point(estimate, 0, modes.highest(), modes.end());
    below = new ProfileScan(this, top, -1);
    above = new ProfileScan(this, top, 1);
  }

  Point at(double theta) {
    LikelihoodMaxima there =
        new LikelihoodMaxima(model, fit -> Deviance.constrained(fit, contrast, theta), ACCURACY);
    double loss = Math.max(0, there.highest().value() - modes.highest().value());
    double root = Math.copySign(Math.sqrt(loss), estimate - theta);
    return new Point(theta, root, there.highest(), there.end());
  }

  /** As {@link #at}, for a null hypothesis, which HT, NB and GS test in turn. */
  Point atHypothesis(double theta) {
    if (latest == null || latest.theta() != theta) {
      latest = at(theta);
    }
    return latest;
  }

  double[] landmarks() {
    if (landmarks == null) {
      landmarks = ProfileBreakpoints.of(this);
    }
    return landmarks;
  }

  /**
   * Points in order of θ. On each side they go past every mode with |r| below {@code reach}, and on
   * to the first point that is {@code farEnough}.
   */
  List<Point> scan(double reach, Predicate<Point> farEnough) {
    double lowest = estimate;
    double highest = estimate;
    for (Deviance mode : modes.all()) {
      if (mode.value() - modes.highest().value() < reach * reach) {
        double theta = mode.fit().estimate(contrast).value();
        lowest = Math.min(lowest, theta);
        highest = Math.max(highest, theta);
      }
    }
    List<Point> points = new ArrayList<>(24);
    below.collect(lowest, farEnough, points);
    Collections.reverse(points);
    above.collect(highest, farEnough, points);
    return points;
  }
}
