package org.bdmeta.estimate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;

/**
 * BD: y ~ N(x'β, τ² + σ²η) and df·s²/(σ²η) ~ χ²(df), independently.
 *
 * <p>With λ = τ²/σ² and weights 1/(λ + η), −2l = Σ log(λ + η) + N log σ² + (RSS + A)/σ². Here A = Σ
 * df·s²/η, and N = m + Σ df, less 2m in the published likelihood. So σ̂² = (RSS + A)/N, and the
 * search is in λ alone, which is the model's t.
 */
final class BivariateLikelihood extends Solution {
  private static final int RANGE_STEPS = 32;

  final Modes modes;
  private final Likelihood likelihood;
  private final double a;
  private final double n;
  private final WeightedFit fit;

  /** σ² in the model's units. */
  private final double scale;

  BivariateLikelihood(Studies studies, Likelihood likelihood) {
    super(studies, LinearModel.withEta(studies));
    this.likelihood = likelihood;
    double squares = 0;
    double totalDf = 0;
    for (int i = 0; i < model.size; i++) {
      double se = studies.standardError(i) / model.unit;
      squares += studies.degreesOfFreedom(i) * se * se / model.v[i];
      totalDf += studies.degreesOfFreedom(i);
    }
    a = squares;
    n = likelihood == Likelihood.EXACT ? totalDf + model.size : totalDf - model.size;
    if (!(n > Modes.EXACT * totalDf)) {
      throw new InvalidInputException(
          "df is too small for the published BD likelihood to have a maximum: its mean is "
              + Notes.number(totalDf / model.size)
              + ", and must be above 1. Check df, or use the exact likelihood.");
    }
    modes = new Modes(model, this::deviance, Modes.EXACT);
    fit = modes.highest().fit();
    scale = scaleAt(fit);
  }

  @Override
  double estimate(Contrast contrast) {
    return fit.estimate(contrast).value();
  }

  /** The inverse observed Hessian: the variance at known λ, plus what the error of λ̂ adds. */
  @Override
  double covariance(Contrast first, Contrast second) {
    double atKnownLambda = scale * fit.covariance(first, second);
    if (fit.t() == 0) {
      return atKnownLambda;
    }
    double slopes = fit.estimate(first).slope() * fit.estimate(second).slope();
    return atKnownLambda + 2 * slopes / modes.highest().curvature();
  }

  @Override
  double tau2() {
    return tau2At(fit);
  }

  @Override
  double sigma2() {
    return scale * model.unit * model.unit / model.smallestVariance;
  }

  @Override
  double withinVariance(int study) {
    return scale * model.v[study] * model.unit * model.unit;
  }

  @Override
  double logLikelihood() {
    if (likelihood == Likelihood.PUBLISHED) {
      return Double.NaN;
    }
    double logScale = Math.log(scale) + 2 * Math.log(model.unit);
    double sum =
        -(model.size * (KnownVarianceSolution.LOG_2_PI + logScale)
                + fit.logVariances().value()
                + fit.misfit().value() / scale)
            / 2;
    for (int i = 0; i < model.size; i++) {
      double k = studies.degreesOfFreedom(i) / 2;
      double variance = studies.standardError(i) * studies.standardError(i);
      double logRatio = Math.log(variance / withinVariance(i));
      sum += Distributions.logGammaPeak(k) - k * Distributions.gammaLoss(logRatio);
      sum -= Math.log(variance);
    }
    return sum;
  }

  /**
   * The profile interval: the extremes of τ² = λσ² where the deviance is within z² of its least.
   */
  @Override
  Interval tau2Interval(Level level) {
    double height = level.z * level.z;
    double lower = Double.POSITIVE_INFINITY;
    double upper = 0;
    for (Interval range : modes.within(height)) {
      lower = Math.min(lower, -largest(t -> -extremeTau2(t, height, -1), range));
      upper = Math.max(upper, largest(t -> extremeTau2(t, height, 1), range));
    }
    return new Interval(lower, upper);
  }

  @Override
  void addNotes(List<String> notes) {
    Notes.addOnModes(this, modes, mode -> tau2At(mode.fit()), notes);
    if (Bartlett.test(studies).pValue() < 0.05) {
      notes.add(Notes.BARTLETT_REJECTS);
    }
  }

  private Deviance deviance(WeightedFit at) {
    Jet logs = at.logVariances();
    Jet rss = at.misfit();
    double total = a + rss.value();
    double relativeSlope = rss.slope() / total;
    return new Deviance(
        at,
        logs.value() + n * Math.log1p(rss.value() / a),
        logs.slope() + n * relativeSlope,
        logs.curvature() + n * (rss.curvature() / total - relativeSlope * relativeSlope),
        n * rss.value() / total < at.scale() * logs.slope());
  }

  private double scaleAt(WeightedFit at) {
    return (at.misfit().value() + a) / n;
  }

  private double tau2At(WeightedFit at) {
    return at.t() * scaleAt(at) * model.unit * model.unit;
  }

  /** Moving log σ² by d from its best at this λ adds N(e⁻ᵈ − 1 + d) to the deviance. */
  private double extremeTau2(double lambda, double height, int direction) {
    WeightedFit at = model.at(lambda);
    double slack = Math.max(0, modes.highest().value() + height - deviance(at).value()) / n;
    double furthest = direction > 0 ? 2 + slack : -Math.log(4 + 2 * slack);
    double move = Solvers.root(d -> Distributions.gammaLoss(-d) - slack, 0, furthest);
    return tau2At(at) * Math.exp(move);
  }

  private static double largest(DoubleUnaryOperator function, Interval range) {
    double from = Math.log1p(range.lower());
    double step = (Math.log1p(range.upper()) - from) / RANGE_STEPS;
    DoubleUnaryOperator atStep = steps -> function.applyAsDouble(Math.expm1(from + steps * step));
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= RANGE_STEPS; i++) {
      double value = atStep.applyAsDouble(i);
      if (value > most) {
        best = i;
        most = value;
      }
    }
    double peak = Solvers.maximum(atStep, Math.max(0, best - 1), Math.min(RANGE_STEPS, best + 1));
    return Math.max(most, atStep.applyAsDouble(peak));
  }
}
