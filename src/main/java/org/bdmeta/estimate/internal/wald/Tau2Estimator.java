package org.bdmeta.estimate.internal.wald;

import java.util.Optional;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.internal.numeric.Derivatives;

/**
 * The estimators of τ² when the standard errors are taken as known. Each gives the weighted fit at
 * its estimate. Q is Cochran's, and P is as in {@link WeightedFit#restrictedLogVariances}.
 */
public enum Tau2Estimator {
  /** The fixed-effect model's assumption. */
  ZERO,
  /** DerSimonian and Laird: (Q − m + p)/trace P. */
  DL,
  /** Hedges' unweighted moment estimate, also called the variance component. */
  HE,
  /** Hunter and Schmidt: (Q − m)/Σ(1/s²). */
  HS,
  /** Paule and Mandel: the τ² at which the misfit is m − p. Empirical Bayes has the same root. */
  PM,
  ML,
  REML,
  /** Hartung and Makambi: Q²/(trace P·(2m − 2 + Q)). */
  HM,
  /** Approximate REML: maximum likelihood with the misfit multiplied by m/(m − 1). */
  AREML,
  /** Sidik and Jonkman: one step from the variance of the effects. */
  SJ,
  /** As SJ, from HE's estimate; or from 0.01 where that is 0, the one choice that has a unit. */
  SJ2,
  /** The Bayes modal estimate, which maximises the likelihood times τ. */
  BM;

  private static final double SJ2_START = 0.01;

  /** In the user's units. */
  public double estimate(SharedFits shared) {
    return fit(shared).t() * shared.model().smallestVariance;
  }

  /**
   * Whether {@link #estimate} would change with the unit of measurement by more than its square.
   */
  public boolean dependsOnUnit(SharedFits shared) {
    return this == SJ2 && HE.estimate(shared) == 0;
  }

  /** HM, AREML, SJ, SJ2 and BM are for studies without moderators. */
  public WeightedFit fit(SharedFits shared) {
    LinearModel model = shared.model();
    WeightedFit fixed = model.onGrid(0);
    double q = shared.cochranQ();
    return switch (this) {
      case ZERO -> fixed;
      case DL -> derSimonianLaird(model, q);
      case HE -> cutAtZero(model, UnweightedMoments.hedges(model));
      case HS -> cutAtZero(model, (q - model.size) / fixed.totalWeight());
      case PM -> cutAtZero(model, model.whereMisfitIs(model.residualDf()));
      case ML, REML -> maxima(shared).orElseThrow().highest().fit();
      case HM ->
          cutAtZero(
              model,
              q * q / (fixed.restrictedLogVariances().slope() * (2 * model.residualDf() + q)));
      case AREML -> approximateReml(model);
      case SJ -> stepFrom(model, UnweightedMoments.residualSquares(model) / model.size);
      case SJ2 ->
          stepFrom(
              model,
              dependsOnUnit(shared)
                  ? SJ2_START / model.smallestVariance
                  : UnweightedMoments.hedges(model));
      case BM -> BayesModal.fit(model);
    };
  }

  /** Empty unless the estimate maximises a likelihood. */
  Optional<LikelihoodMaxima> maxima(SharedFits shared) {
    return this == ML
        ? Optional.of(shared.maximumLikelihood())
        : this == REML ? Optional.of(shared.restricted()) : Optional.empty();
  }

  /** DL's estimate from a Q that may have been taken about another centre. */
  public static WeightedFit derSimonianLaird(LinearModel model, double q) {
    return cutAtZero(
        model, (q - model.residualDf()) / model.onGrid(0).restrictedLogVariances().slope());
  }

  private static WeightedFit approximateReml(LinearModel model) {
    Derivatives factor = new Derivatives((double) model.size / model.residualDf(), 0, 0);
    return new LikelihoodMaxima(
            model,
            (deviance, fit) -> deviance.setSum(fit, fit.logVariances(), fit.misfit().times(factor)))
        .highest()
        .fit();
  }

  private static WeightedFit stepFrom(LinearModel model, double start) {
    return cutAtZero(model, start * model.at(start).misfit().value() / model.residualDf());
  }

  private static WeightedFit cutAtZero(LinearModel model, double t) {
    return t < LikelihoodMaxima.EXACT ? model.onGrid(0) : model.at(t);
  }
}
