package org.bdmeta.estimate;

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
 * @param tests the tests that can replace its own
 */
record Definition(
    Input input,
    Density density,
    int varianceParameters,
    Set<WaldTest> tests,
    Set<Trait> traits,
    Function<Workspace, Solution> solver) {

  /** What sets a few methods apart. */
  enum Trait {
    NO_MODERATORS,
    RANDOM,
    /** Its interval does not come from its standard error. */
    NOT_WALD
  }

  /** An estimator of τ² with an interval that the user's test replaces. */
  static Definition wald(Tau2Estimator estimator, WaldRule usual) {
    return knownVariances(
        estimator,
        Set.of(WaldTest.values()),
        work ->
            new WaldSolution(
                work.shared, estimator, work.settings.test().map(test -> test.rule).orElse(usual)));
  }

  /** REML with the interval that gives the method its name. */
  static Definition adjustedReml(WaldRule rule) {
    return knownVariances(
        Tau2Estimator.REML,
        Set.of(),
        work -> new WaldSolution(work.shared, Tau2Estimator.REML, rule));
  }

  static Definition profile(ProfileRule rule) {
    return knownVariances(
            Tau2Estimator.ML,
            Set.of(),
            work -> new ProfileSolution(work.studies, work.normal(), rule))
        .with(Trait.NOT_WALD);
  }

  static Definition bivariate() {
    return ofStandardErrors(
        2,
        work ->
            work.settings.likelihood() == Likelihood.EXACT
                ? BivariateLikelihood.exact(work.studies)
                : BivariateLikelihood.published(work.studies));
  }

  static Definition heteroscedastic() {
    return ofStandardErrors(
        HeteroscedasticSolution.VARIANCE_PARAMETERS,
        work -> HeteroscedasticSolution.of(work.studies));
  }

  static Definition robust(int parameters, Function<SharedFits, Solution> model) {
    return new Definition(
        Input.EFFECTS,
        Density.EFFECTS,
        parameters,
        Set.of(),
        Set.of(Trait.NOT_WALD),
        work -> model.apply(work.shared));
  }

  static Definition bootstrap() {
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
  static Definition formula(Input input, Function<SharedFits, Solution> formula) {
    return new Definition(
        input,
        Density.NONE,
        0,
        Set.of(),
        Set.of(Trait.NO_MODERATORS),
        work -> formula.apply(work.shared));
  }

  Definition withoutModerators() {
    return with(Trait.NO_MODERATORS);
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  private static Definition knownVariances(
      Tau2Estimator estimator, Set<WaldTest> tests, Function<Workspace, Solution> solver) {
    Density density = estimator == Tau2Estimator.REML ? Density.RESIDUALS : Density.EFFECTS;
    return new Definition(
        Input.EFFECTS, density, estimator == Tau2Estimator.ZERO ? 0 : 1, tests, Set.of(), solver);
  }

  private static Definition ofStandardErrors(
      int parameters, Function<Workspace, BivariateSolution> solver) {
    return new Definition(
        Input.DEGREES_OF_FREEDOM,
        Density.EFFECTS_AND_ERRORS,
        parameters,
        Set.of(WaldTest.Z, WaldTest.T),
        Set.of(),
        work ->
            work.settings.test().equals(Optional.of(WaldTest.Z))
                ? solver.apply(work).withNormalInterval()
                : solver.apply(work));
  }

  private Definition with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Definition(input, density, varianceParameters, tests, more, solver);
  }
}
