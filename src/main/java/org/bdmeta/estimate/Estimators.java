package org.bdmeta.estimate;

import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;

/** Fits methods to one set of studies, doing once the work that they share. For one thread. */
final class Estimators {
  private final Studies studies;
  private final Likelihood likelihood;
  private LinearModel model;
  private NormalLikelihood normal;
  private Modes restricted;

  Estimators(Studies studies, Likelihood likelihood) {
    this.studies = studies;
    this.likelihood = likelihood;
  }

  Solution solve(Method method) {
    checkApplies(method);
    return switch (method) {
      case FE -> new FixedEffect(studies, model());
      case DL -> new DerSimonianLaird(studies, model());
      case HT, NB, GS -> new ProfileSolution(studies, normal(), method);
      case REML -> new RestrictedLikelihood(studies, model(), restricted());
      case HK -> new HartungKnapp(studies, model(), restricted());
      case BD -> new BivariateLikelihood(studies, likelihood);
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
        TestResult.chiSquare(fixed.misfit().value(), df), 100 * tau2 / (tau2 + typicalVariance));
  }

  private LinearModel model() {
    if (model == null) {
      model = LinearModel.withObservedVariances(studies);
    }
    return model;
  }

  private Modes restricted() {
    if (restricted == null) {
      restricted = new Modes(model(), Deviance::restricted, Modes.EXACT);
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
