package org.bdmeta.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The scale of the effects. MD, SMD and ZCOR can be computed from study summaries. The others
 * declare that the given effects are logarithms, so that results can be transformed back.
 */
public enum Measure {
  MD("Mean difference", null),
  SMD("Standardised mean difference", null),
  ZCOR("Fisher's z", "Correlation"),
  OR("Log odds ratio", "Odds ratio"),
  RR("Log risk ratio", "Risk ratio"),
  HR("Log hazard ratio", "Hazard ratio"),
  IRR("Log rate ratio", "Rate ratio"),
  ROM("Log ratio of means", "Ratio of means"),
  /** Any other logarithm. */
  LOG("Log effect", "Effect");

  private final String description;
  private final String backTransformed;

  Measure(String description, String backTransformed) {
    this.description = description;
    this.backTransformed = backTransformed;
  }

  /** Finds a measure by its name, in any letter case. */
  public static Measure parse(String name) {
    for (Measure measure : values()) {
      if (measure.name().equalsIgnoreCase(name.strip())) {
        return measure;
      }
    }
    throw new InvalidInputException(
        "Unknown measure '" + name + "'. Use one of " + Prose.all(Arrays.asList(values())) + ".");
  }

  public String description() {
    return description;
  }

  /** What {@link #backTransform} gives; empty where it changes nothing. */
  public Optional<String> backTransformedDescription() {
    return Optional.ofNullable(backTransformed);
  }

  public double backTransform(double effect) {
    return switch (this) {
      case MD, SMD -> effect;
      case ZCOR -> Math.tanh(effect);
      case OR, RR, HR, IRR, ROM, LOG -> Math.exp(effect);
    };
  }

  /** The summaries this measure is computed from; empty if it cannot be. */
  public List<Role> summaries() {
    return switch (this) {
      case MD, SMD -> List.of(Role.M1I, Role.SD1I, Role.N1I, Role.M2I, Role.SD2I, Role.N2I);
      case ZCOR -> List.of(Role.RI, Role.NI);
      case OR, RR, HR, IRR, ROM, LOG -> List.of();
    };
  }
}
