package org.bdmeta.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bdmeta.data.internal.Prose;
import org.bdmeta.data.internal.Scale;

/**
 * What the effects measure, by metafor's names. Each constant is the measure's one definition: its
 * scale, the summaries that it is computed from, and its formula, which gives the df as well. HR,
 * IRR and LOG are never computed: they declare that given effects are logarithms.
 */
public enum Measure {
  MD("Mean difference", null, Scale.IDENTITY, Summaries.ARMS, Formulas::meanDifference),
  SMD("Standardised mean difference", null, Scale.IDENTITY, Summaries.ARMS, Formulas::hedgesG),
  ZCOR("Fisher's z", "Correlation", Scale.FISHER, Summaries.CORRELATION, Formulas::fisherZ),
  OR("Log odds ratio", "Odds ratio", Scale.LOG, Summaries.COUNTS, Formulas::logOddsRatio),
  RR("Log risk ratio", "Risk ratio", Scale.LOG, Summaries.COUNTS, Formulas::logRiskRatio),
  HR("Log hazard ratio", "Hazard ratio", Scale.LOG, Summaries.NONE, null),
  IRR("Log rate ratio", "Rate ratio", Scale.LOG, Summaries.NONE, null),
  ROM("Log ratio of means", "Ratio of means", Scale.LOG, Summaries.ARMS, Formulas::logRatioOfMeans),
  /** Any other logarithm. */
  LOG("Log effect", "Effect", Scale.LOG, Summaries.NONE, null),
  RD("Risk difference", null, Scale.IDENTITY, Summaries.COUNTS, Formulas::riskDifference),
  PETO(
      "Log Peto odds ratio",
      "Peto odds ratio",
      Scale.LOG,
      Summaries.COUNTS,
      Formulas::petoLogOddsRatio),
  /** The logit of one group's proportion. */
  PLO("Log odds", "Proportion", Scale.LOGIT, Summaries.PROPORTION, Formulas::logOdds),
  /** The mean of measurement 1 minus measurement 2 in the same participants. */
  MC("Mean change", null, Scale.IDENTITY, Summaries.PAIRS, Formulas::meanChange),
  /** The mean change in standard deviations of the change. */
  SMCC(
      "Standardised mean change",
      null,
      Scale.IDENTITY,
      Summaries.PAIRS,
      Formulas::standardisedMeanChange);

  private static final Set<String> OTHER_LOGARITHMS =
      Set.of(
          "PLN", "IRLN", "MNLN", "SDLN", "CVLN", "CVR", "VR", "ROMC", "CVRC", "VRC", "MPRR", "MPOR",
          "MPORC", "MPPETO");

  private final String description;
  private final String backTransformed;
  private final Scale scale;
  private final Summaries summaries;

  @SuppressWarnings("ImmutableEnumChecker") // A pure function.
  private final Function<double[], EffectSize> formula;

  Measure(
      String description,
      String backTransformed,
      Scale scale,
      Summaries summaries,
      Function<double[], EffectSize> formula) {
    this.description = description;
    this.backTransformed = backTransformed;
    this.scale = scale;
    this.summaries = summaries;
    this.formula = formula;
  }

  /**
   * Finds a measure by its name, in any letter case.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public static Measure parse(String name) {
    return named(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "Unknown measure '"
                        + name
                        + "'. Use one of "
                        + Prose.all(Arrays.asList(values()))
                        + "."));
  }

  /**
   * The measure of effects that metafor's {@code escalc} computed.
   *
   * @param name the name given to {@code escalc}
   * @return {@link #LOG} for a logarithm with no constant here, and empty for any other such name
   */
  public static Optional<Measure> ofMetafor(String name) {
    return OTHER_LOGARITHMS.contains(name) ? Optional.of(LOG) : named(name);
  }

  private static Optional<Measure> named(String name) {
    return Arrays.stream(values()).filter(m -> m.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  /** What an effect is, on the scale of the analysis. */
  public String description() {
    return description;
  }

  /** What {@link #backTransform} gives; empty where it changes nothing. */
  public Optional<String> backTransformedDescription() {
    return Optional.ofNullable(backTransformed);
  }

  /** Takes an effect from the scale of the analysis to a ratio, proportion or correlation. */
  public double backTransform(double effect) {
    return scale.back(effect);
  }

  /** The inverse of {@link #backTransform}; NaN outside its range. */
  public double transform(double natural) {
    return scale.forward(natural);
  }

  /** Whether 0 on the scale of the analysis means no effect, as it does not for a proportion. */
  public boolean hasNullValue() {
    return scale != Scale.LOGIT;
  }

  /** Whether the effects are logarithms of ratios. */
  public boolean isLogarithm() {
    return scale == Scale.LOG;
  }

  /**
   * The summaries this measure is computed from; empty if it cannot be. An arm's standard error may
   * stand in for its SD, and its non-events for its size.
   */
  public List<Role> summaries() {
    return summaries.roles();
  }

  /**
   * Whether the variance is estimated as BD and BDH assume: from normal data, apart from the mean.
   */
  public boolean hasChiSquaredVariance() {
    return this == MD || this == MC;
  }

  Scale scale() {
    return scale;
  }

  Summaries kind() {
    return summaries;
  }

  EffectSize compute(double[] study) {
    return formula.apply(study);
  }

  EffectSize computeAsRevMan(double[] study) {
    return this == SMD ? Formulas.revManHedgesG(study) : compute(study);
  }

  /** Naming one of these asks for it to be computed; naming another may just describe yi. */
  boolean replacesGivenEffects() {
    return this == MD || this == SMD || this == ZCOR;
  }

  /** Whether effects of this measure may go by the other's name, which says as much or less. */
  boolean mayBeCalled(Measure other) {
    return this == other
        || (isLogarithm() && other.isLogarithm() && (this == LOG || other == LOG))
        || (this == PETO && other == OR)
        || (this == MC && other == MD)
        || (this == SMCC && other == SMD);
  }
}
