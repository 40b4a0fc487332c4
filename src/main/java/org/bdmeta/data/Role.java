package org.bdmeta.data;

import java.util.Arrays;
import java.util.Locale;
import org.bdmeta.data.internal.Prose;

/** What a column says about each study. The names are metafor's; arm 1 is the treated arm. */
public enum Role {
  /** The label, the one role that is text. */
  STUDY,
  /** The effect. */
  YI,
  /** The effect's standard error. */
  SEI,
  /** The effect's variance, in place of {@link #SEI}. */
  VI,
  /** The degrees of freedom of the standard error. */
  DF,
  /** The known factor in the within-study variance σ²η of BD and BDH; 1/df when absent. */
  ETA,
  M1I,
  SD1I,
  N1I,
  M2I,
  SD2I,
  N2I,
  /** A correlation: the effect itself, or that between the two measurements of pairs. */
  RI,
  /** The sample size of a correlation, a proportion or pairs; beside an effect, of the study. */
  NI,
  /** The events in arm 1. */
  AI,
  /** The participants without the event in arm 1, in place of {@link #N1I}. */
  BI,
  /** The events in arm 2. */
  CI,
  /** The participants without the event in arm 2, in place of {@link #N2I}. */
  DI,
  /** The events in a single group of {@link #NI}. */
  XI,
  /** The effect's lower confidence limit, named {@code ci.lb}. */
  CI_LB,
  /** The effect's upper confidence limit, named {@code ci.ub}. */
  CI_UB,
  /** The standard error of arm 1's mean, in place of {@link #SD1I}. */
  SE1I,
  /** The standard error of arm 2's mean, in place of {@link #SD2I}. */
  SE2I,
  /** The standard error of a ratio itself, not of its logarithm, named {@code se.ratio}. */
  SE_RATIO;

  /** Finds a role by its name, in any letter case. */
  public static Role parse(String name) {
    for (Role role : values()) {
      if (role.name().equalsIgnoreCase(name.strip().replace('.', '_'))) {
        return role;
      }
    }
    throw new InvalidInputException(
        "Unknown role '" + name + "'. Use one of " + Prose.all(Arrays.asList(values())) + ".");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '.');
  }
}
