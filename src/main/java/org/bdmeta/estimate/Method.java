package org.bdmeta.estimate;

import static org.bdmeta.estimate.internal.method.Definition.adjustedReml;
import static org.bdmeta.estimate.internal.method.Definition.bivariate;
import static org.bdmeta.estimate.internal.method.Definition.bootstrap;
import static org.bdmeta.estimate.internal.method.Definition.formula;
import static org.bdmeta.estimate.internal.method.Definition.heteroscedastic;
import static org.bdmeta.estimate.internal.method.Definition.profile;
import static org.bdmeta.estimate.internal.method.Definition.robust;
import static org.bdmeta.estimate.internal.method.Definition.wald;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.internal.counts.MantelHaenszelSolution;
import org.bdmeta.estimate.internal.counts.RevManSolutions;
import org.bdmeta.estimate.internal.method.Definition;
import org.bdmeta.estimate.internal.method.Definition.Trait;
import org.bdmeta.estimate.internal.method.Input;
import org.bdmeta.estimate.internal.profile.ProfileRule;
import org.bdmeta.estimate.internal.robust.MixtureSolution;
import org.bdmeta.estimate.internal.robust.StudentSolution;
import org.bdmeta.estimate.internal.wald.Tau2Estimator;
import org.bdmeta.estimate.internal.wald.WaldRule;
import org.bdmeta.estimate.internal.wald.WaldSolution;

/** The ways to pool studies. Each is a model, an estimator of τ² and an interval under one name. */
public enum Method {
  DL("DerSimonian-Laird", wald(Tau2Estimator.DL, WaldRule.T)),
  HT("Hardy-Thompson profile likelihood", profile(ProfileRule.LIKELIHOOD_RATIO)),
  NB("Noma-Bartlett corrected likelihood", profile(ProfileRule.BARTLETT).withoutModerators()),
  GS("Guolo-Skovgaard corrected likelihood", profile(ProfileRule.SKOVGAARD)),
  BD("Bivariate likelihood", bivariate()),
  FE("Fixed effect", wald(Tau2Estimator.ZERO, WaldRule.Z)),
  REML("Restricted maximum likelihood", wald(Tau2Estimator.REML, WaldRule.Z)),
  HK("REML with Hartung-Knapp", adjustedReml(WaldRule.KNHA)),
  /** This project's extension of BD. It has not been peer reviewed. */
  BDH("Bivariate likelihood with heteroscedasticity", heteroscedastic()),
  /** As pimeta names it. metafor's SJ is another thing, an estimator of τ². */
  SJ("REML with the Sidik-Jonkman variance", adjustedReml(WaldRule.SANDWICH).withoutModerators()),
  KR("REML with Kenward-Roger", adjustedReml(WaldRule.KENWARD_ROGER).withoutModerators()),
  APX("REML with a t interval", adjustedReml(WaldRule.T)),
  ML("Maximum likelihood", wald(Tau2Estimator.ML, WaldRule.Z)),
  PM("Paule-Mandel", wald(Tau2Estimator.PM, WaldRule.Z)),
  /** Its equation has the same root as PM's. */
  EB("Empirical Bayes", wald(Tau2Estimator.PM, WaldRule.Z)),
  HE("Hedges", wald(Tau2Estimator.HE, WaldRule.Z)),
  HS("Hunter-Schmidt", wald(Tau2Estimator.HS, WaldRule.Z)),
  MH("Mantel-Haenszel", formula(Input.COUNTS, MantelHaenszelSolution::of)),
  /** Always an odds ratio, whatever the studies' measure. */
  PETO(
      "Peto's odds ratio",
      formula(
          Input.PETO_EFFECTS, shared -> new WaldSolution(shared, Tau2Estimator.ZERO, WaldRule.Z))),
  /** For an outcome of a RevMan file: its study effects, its model and z. */
  REVMAN("As published with RevMan", formula(Input.REVMAN_FILE, RevManSolutions::of)),
  TDIST("Random effects with a t distribution", robust(2, StudentSolution::of)),
  MIXTURE("Random effects from a mixture of two normals", robust(3, MixtureSolution::of)),
  BOOT("DerSimonian-Laird with a parametric bootstrap", bootstrap());

  /** The five that Almalik and van den Heuvel compare, in their order. */
  public static final List<Method> PAPER = List.of(DL, HT, NB, GS, BD);

  /** What the name "all" stands for. It does not grow when a method is added. */
  public static final List<Method> ALL = List.of(DL, HT, NB, GS, BD, FE, REML, HK, BDH);

  /** pimeta's names, and metafor's for FE. */
  private static final Map<String, Method> OTHER_NAMES =
      Map.of("PL", HT, "BC", NB, "HTS", DL, "CL", APX, "EE", FE);

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Its sets are never changed, and its solver is pure.
  final Definition definition;

  Method(String description, Definition definition) {
    this.description = description;
    this.definition = definition;
  }

  /**
   * Finds a method by its name, in any letter case. pimeta's PL and BC are HT and NB.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public static Method parse(String name) {
    String key = name.strip().toUpperCase(Locale.ROOT);
    for (Method method : values()) {
      if (method.name().equals(key)) {
        return method;
      }
    }
    if (OTHER_NAMES.containsKey(key)) {
      return OTHER_NAMES.get(key);
    }
    throw new InvalidInputException(
        key.equals("ALL")
            ? "One fit has one method. For 'all', compare the methods (in R, compare_methods())."
            : "Unknown method '" + name + "'. Use one of " + namesOf(method -> true) + ".");
  }

  /** As {@link #parse}, with "all" for {@link #ALL}. A method named twice is kept once. */
  public static List<Method> parseAll(List<String> names) {
    Set<Method> methods = new LinkedHashSet<>();
    for (String name : names) {
      methods.addAll(name.strip().equalsIgnoreCase("all") ? ALL : List.of(parse(name)));
    }
    if (methods.isEmpty()) {
      throw new InvalidInputException("methods is empty. Name at least one, or 'all'.");
    }
    return List.copyOf(methods);
  }

  public String description() {
    return description;
  }

  /** Whether it needs the degrees of freedom of each standard error. */
  public boolean usesDegreesOfFreedom() {
    return definition.input() == Input.DEGREES_OF_FREEDOM;
  }

  /** Whether effects, standard errors and df are all that it needs: no counts, no RevMan file. */
  public boolean needsOnlyEffects() {
    return definition.input() == Input.EFFECTS || usesDegreesOfFreedom();
  }

  public boolean takesModerators() {
    return !definition.is(Trait.NO_MODERATORS);
  }

  /** Whether this test can replace its own interval. */
  public boolean takes(WaldTest test) {
    return definition.rules().contains(test.rule);
  }

  /** Whether its results depend on {@link MetaAnalysis#withSeed}. */
  public boolean isRandom() {
    return definition.is(Trait.RANDOM);
  }

  /** How many parameters AIC and BIC count besides the coefficients, even on a boundary. */
  public int varianceParameters() {
    return definition.varianceParameters();
  }

  public Density density() {
    return switch (definition.likelihood()) {
      case EFFECTS -> Density.EFFECTS;
      case RESIDUALS -> Density.RESIDUALS;
      case EFFECTS_AND_ERRORS -> Density.EFFECTS_AND_ERRORS;
      case NOTHING -> Density.NONE;
    };
  }

  static String namesOf(Predicate<Method> which) {
    return Arrays.stream(values())
        .filter(which)
        .map(Method::name)
        .collect(Collectors.joining(", "));
  }
}
