package org.bdmeta.estimate;

import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.bivariate.BivariateLikelihood;
import org.bdmeta.estimate.internal.bivariate.HeteroscedasticSolution;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.estimate.internal.model.WeightedFit;
import org.bdmeta.estimate.internal.profile.NormalLikelihood;
import org.bdmeta.estimate.internal.profile.ProfileRule;
import org.bdmeta.estimate.internal.profile.ProfileSolution;
import org.bdmeta.estimate.internal.wald.DerSimonianLaird;
import org.bdmeta.estimate.internal.wald.FixedEffect;
import org.bdmeta.estimate.internal.wald.HartungKnapp;
import org.bdmeta.estimate.internal.wald.RestrictedLikelihood;
import org.bdmeta.internal.numeric.Significance;

/** Fits methods to one set of studies, doing once the work that they share. For one thread. */
final class Estimators {
  private final Studies studies;
  private final Likelihood likelihood;
  private LinearModel model;
  private NormalLikelihood normal;
  private LikelihoodMaxima restricted;

  Estimators(Studies studies, Likelihood likelihood) {
    this.studies = studies;
    this.likelihood = likelihood;
  }

  Solution solve(Method method) {
    checkApplies(method);
    return switch (method) {
      case FE -> new FixedEffect(studies, model());
      case DL -> new DerSimonianLaird(studies, model());
      case HT -> new ProfileSolution(studies, normal(), ProfileRule.LIKELIHOOD_RATIO);
      case NB -> new ProfileSolution(studies, normal(), ProfileRule.BARTLETT);
      case GS -> new ProfileSolution(studies, normal(), ProfileRule.SKOVGAARD);
      case REML -> new RestrictedLikelihood(studies, model(), restricted());
      case HK -> new HartungKnapp(studies, model(), restricted());
      case BD ->
          likelihood == Likelihood.EXACT
              ? BivariateLikelihood.exact(studies)
              : BivariateLikelihood.published(studies);
      case BDH -> HeteroscedasticSolution.of(studies);
    };
  }

  NormalLikelihood normal() {
    if (normal == null) {
      normal = new NormalLikelihood(model());
    }
    return normal;
  }

  Heterogeneity heterogeneity(double tau2) {
    WeightedFit fixed = model().onGrid(0);
    int df = model.size - model.terms;
    double typicalVariance = model.smallestVariance * df / fixed.restrictedLogVariances().slope();
    return new Heterogeneity(
        TestResult.of(Significance.chiSquare(fixed.misfit().value(), df)),
        100 * tau2 / (tau2 + typicalVariance));
  }

  private LinearModel model() {
    if (model == null) {
      model = LinearModel.withObservedVariances(studies);
    }
    return model;
  }

  private LikelihoodMaxima restricted() {
    if (restricted == null) {
      restricted = new LikelihoodMaxima(model(), Deviance::restricted, LikelihoodMaxima.EXACT);
    }
    return restricted;
  }

  private void checkApplies(Method method) {
    if (method == Method.NB && studies.hasModerators()) {
      throw new InvalidInputException(
          "NB is defined only without moderators. Use GS, which makes a like correction.");
    }
    if ((method == Method.BD || method == Method.BDH) && !studies.hasDegreesOfFreedom()) {
      throw new InvalidInputException(
          method
              + " needs df, the degrees of freedom of each standard error. Give df (for two arms,"
              + " about n1 + n2 - 2), or the studies' summaries, from which effect_sizes() computes"
              + " it.");
    }
  }
}
