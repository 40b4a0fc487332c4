package org.bdmeta.estimate.internal.method;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bdmeta.estimate.internal.bivariate.BivariateLikelihood;
import org.bdmeta.estimate.internal.bivariate.BivariateSolution;
import org.bdmeta.estimate.internal.bivariate.HeteroscedasticSolution;
import org.bdmeta.estimate.internal.bootstrap.BootstrapSolution;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.estimate.internal.profile.ProfileRule;
import org.bdmeta.estimate.internal.profile.ProfileSolution;
import org.bdmeta.estimate.internal.wald.Tau2Estimator;
import org.bdmeta.estimate.internal.wald.WaldRule;
import org.bdmeta.estimate.internal.wald.WaldSolution;

/**
 * All that bdmeta knows of a method besides its name: what it needs, what it estimates, and how it
 * is fitted. Each factory is one model, and its arguments choose the estimator and the interval.
 *
 * @param varianceParameters the parameters besides the coefficients, for AIC and BIC
 * @param rules the Wald intervals that can replace its own
 */
public record Definition(
    Input input,
    LikelihoodOf likelihood,
    int varianceParameters,
    Set<WaldRule> rules,
    Set<Trait> traits,
    Function<Workspace, Solution> solver) {

  /** What the log-likelihood is the density of. */
  public enum LikelihoodOf {
    EFFECTS,
    RESIDUALS,
    EFFECTS_AND_ERRORS,
    NOTHING
  }

  /** What sets a few methods apart. */
  public enum Trait {
    NO_MODERATORS,
    RANDOM,
    /** Its interval does not come from its standard error. */
    NOT_WALD
  }

  /** An estimator of τ² with an interval that the user's test replaces. */
  public static Definition wald(Tau2Estimator estimator, WaldRule usual) {
    return knownVariances(
        estimator,
        Set.of(WaldRule.Z, WaldRule.T, WaldRule.KNHA),
        work -> new WaldSolution(work.shared, estimator, work.settings.rule().orElse(usual)));
  }

  /** REML with the interval that gives the method its name. */
  public static Definition adjustedReml(WaldRule rule) {
    return knownVariances(
        Tau2Estimator.REML,
        Set.of(),
        work -> new WaldSolution(work.shared, Tau2Estimator.REML, rule));
  }

  public static Definition profile(ProfileRule rule) {
    return knownVariances(
            Tau2Estimator.ML,
            Set.of(),
            work -> new ProfileSolution(work.studies, work.normal(), rule))
        .with(Trait.NOT_WALD);
  }

  public static Definition bivariate() {
    return ofStandardErrors(
        2,
        work ->
            work.settings.hasExactLikelihood()
                ? BivariateLikelihood.exact(work.studies)
                : BivariateLikelihood.published(work.studies));
  }

  public static Definition heteroscedastic() {
    return ofStandardErrors(
        HeteroscedasticSolution.VARIANCE_PARAMETERS,
        work -> HeteroscedasticSolution.of(work.studies));
  }

  public static Definition robust(int parameters, Function<SharedFits, Solution> model) {
    return new Definition(
        Input.EFFECTS,
        LikelihoodOf.EFFECTS,
        parameters,
        Set.of(),
        Set.of(Trait.NOT_WALD),
        work -> model.apply(work.shared));
  }

  public static Definition bootstrap() {
    return knownVariances(
            Tau2Estimator.DL,
            Set.of(),
            work ->
                BootstrapSolution.of(work.shared, work.settings.replicates(), work.settings.seed()))
        .with(Trait.NOT_WALD)
        .with(Trait.RANDOM)
        .withoutModerators();
  }

  /** A method that is defined by its formula, for one pooled effect. */
  public static Definition formula(Input input, Function<SharedFits, Solution> formula) {
    return new Definition(
        input,
        LikelihoodOf.NOTHING,
        0,
        Set.of(),
        Set.of(Trait.NO_MODERATORS),
        work -> formula.apply(work.shared));
  }

  public Definition withoutModerators() {
    return with(Trait.NO_MODERATORS);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  private static Definition knownVariances(
      Tau2Estimator estimator, Set<WaldRule> rules, Function<Workspace, Solution> solver) {
    LikelihoodOf likelihood =
        estimator == Tau2Estimator.REML ? LikelihoodOf.RESIDUALS : LikelihoodOf.EFFECTS;
    return new Definition(
        Input.EFFECTS,
        likelihood,
        estimator == Tau2Estimator.ZERO ? 0 : 1,
        rules,
        Set.of(),
        solver);
  }

  private static Definition ofStandardErrors(
      int parameters, Function<Workspace, BivariateSolution> solver) {
    return new Definition(
        Input.DEGREES_OF_FREEDOM,
        LikelihoodOf.EFFECTS_AND_ERRORS,
        parameters,
        Set.of(WaldRule.Z, WaldRule.T),
        Set.of(),
        work ->
            work.settings.rule().equals(Optional.of(WaldRule.Z))
                ? solver.apply(work).withNormalInterval()
                : solver.apply(work));
  }

  private Definition with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Definition(input, likelihood, varianceParameters, rules, more, solver);
  }
}
