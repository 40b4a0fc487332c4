package org.bdmeta.data;

import java.util.Arrays;
import java.util.Locale;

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
  /** A correlation. */
  RI,
  /** The sample size of a correlation. */
  NI;

  /** Finds a role by its name, in any letter case. */
  public static Role parse(String name) {
    for (Role role : values()) {
      if (role.name().equalsIgnoreCase(name.strip())) {
        return role;
      }
    }
    throw new InvalidInputException(
        "Unknown role '" + name + "'. Use one of " + Prose.all(Arrays.asList(values())) + ".");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
