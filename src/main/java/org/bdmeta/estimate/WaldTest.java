package org.bdmeta.estimate;

import java.util.Locale;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.internal.wald.WaldRule;

/**
 * The distribution and variance of a Wald interval, as metafor's {@code test} names them. It
 * applies to the methods that {@link Method#takes} it; the others keep their own intervals.
 */
public enum WaldTest {
  /** The normal distribution. */
  Z(WaldRule.Z),
  /** Student's t with m − p df. */
  T(WaldRule.T),
  /** As T, with Hartung and Knapp's adjustment of the standard error. */
  KNHA(WaldRule.KNHA);

  final WaldRule rule;

  WaldTest(WaldRule rule) {
    this.rule = rule;
  }

  static WaldTest of(WaldRule rule) {
    return valueOf(rule.name());
  }

  /**
   * Finds a test by its name, in any letter case.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public static WaldTest parse(String name) {
    for (WaldTest test : values()) {
      if (test.name().equalsIgnoreCase(name.strip())) {
        return test;
      }
    }
    throw new InvalidInputException("Unknown test '" + name + "'. Use z, t or knha.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
