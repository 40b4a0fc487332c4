package org.bdmeta.data;

/** The values each role may take. NaN means missing, and passes. */
final class Bounds {
  // Within these, squares and products of the input neither overflow nor vanish.
  private static final double LARGEST = 1e100;
  private static final double SMALLEST = 1e-100;
  private static final double LARGEST_COUNT = 1e15;

  private Bounds() {}

  static void check(Role role, double value) {
    String rule = brokenRule(role, value);
    if (rule != null) {
      throw new InvalidInputException(complaint(role.toString(), value, rule));
    }
  }

  static String complaint(String column, double value, String rule) {
    String shown = Double.toString(value).replaceFirst("\\.0$", "");
    return column + " is " + shown + ", but must be " + rule + ".";
  }

  /** Null if the value is allowed. */
  static String brokenRule(Role role, double value) {
    if (Double.isNaN(value)) {
      return null;
    }
    if (Double.isInfinite(value)) {
      return "finite";
    }
    return switch (role) {
      case STUDY, YI, M1I, M2I, CI_LB, CI_UB ->
          Math.abs(value) <= LARGEST ? null : "between -1e100 and 1e100";
      case SEI, VI, ETA, SD1I, SD2I, SE1I, SE2I, SE_RATIO -> scaleRule(value);
      case DF -> value > LARGEST_COUNT ? "at most 1e15" : scaleRule(value);
      case N1I, N2I -> value > LARGEST_COUNT ? "at most 1e15" : value >= 2 ? null : "at least 2";
      case NI -> value > LARGEST_COUNT ? "at most 1e15" : value > 3 ? null : "above 3";
      case AI, BI, CI, DI, XI ->
          value > LARGEST_COUNT ? "at most 1e15" : value >= 0 ? null : "at least 0";
      case RI -> Math.abs(value) < 1 ? null : "strictly between -1 and 1";
    };
  }

  private static String scaleRule(double value) {
    if (value <= 0) {
      return "positive";
    }
    return value >= SMALLEST && value <= LARGEST ? null : "between 1e-100 and 1e100";
  }
}
