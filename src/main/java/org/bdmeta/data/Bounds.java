package org.bdmeta.data;

import java.util.Optional;

/** The values each role may take. NaN means missing, and passes. */
final class Bounds {
  // Within these, squares and products of the input neither overflow nor vanish.
  private static final double LARGEST = 1e100;
  private static final double SMALLEST = 1e-100;
  private static final double LARGEST_COUNT = 1e15;

  private Bounds() {}

  static void check(Role role, double value) {
    Optional<String> rule = brokenRule(role, value);
    if (rule.isPresent()) {
      throw new InvalidInputException(complaint(role.toString(), value, rule.get()));
    }
  }

  static String complaint(String column, double value, String rule) {
    String shown = Double.toString(value).replaceFirst("\\.0$", "");
    return column + " is " + shown + ", but must be " + rule + ".";
  }

  static Optional<String> brokenRule(Role role, double value) {
    if (Double.isNaN(value)) {
      return Optional.empty();
    }
    if (Double.isInfinite(value)) {
      return Optional.of("finite");
    }
    return Optional.ofNullable(
        switch (role) {
          case STUDY, YI, M1I, M2I ->
              Math.abs(value) <= LARGEST ? null : "between -1e100 and 1e100";
          case SEI, VI, ETA, SD1I, SD2I -> scaleRule(value);
          case DF -> value > LARGEST_COUNT ? "at most 1e15" : scaleRule(value);
          case N1I, N2I ->
              value > LARGEST_COUNT ? "at most 1e15" : value >= 2 ? null : "at least 2";
          case NI -> value > LARGEST_COUNT ? "at most 1e15" : value > 3 ? null : "above 3";
          case RI -> Math.abs(value) < 1 ? null : "strictly between -1 and 1";
        });
  }

  private static String scaleRule(double value) {
    if (value <= 0) {
      return "positive";
    }
    return value >= SMALLEST && value <= LARGEST ? null : "between 1e-100 and 1e100";
  }
}
