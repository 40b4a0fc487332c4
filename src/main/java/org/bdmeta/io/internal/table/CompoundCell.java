package org.bdmeta.io.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.rows.Numeral;

/** The ways in which papers print several numbers in one cell. */
public enum CompoundCell {
  /** As 0.62 (0.44–0.88). */
  ESTIMATE_WITH_LIMITS(
      Syntax.NUMBER
          + "(?: ?[(\\[]|[,;:]? )"
          + Syntax.LEVEL
          + "[(\\[]? ?"
          + Syntax.RANGE
          + " ?[)\\]]?"),
  /** As 0.44 to 0.88. */
  LIMITS("[(\\[]? ?" + Syntax.LEVEL + Syntax.RANGE + " ?[)\\]]?"),
  /** As 12.1 (3.9) and 12.1 ± 3.9; also a count with its percentage. */
  VALUE_WITH_SPREAD(
      Syntax.NUMBER
          + " ?(?:[(\\[] ?(?:±|\\+/?-|s[de]m?\\b[ :=]*)?|±|\\+/?[-−]) ?"
          + Syntax.NUMBER
          + " ?%? ?[)\\]]?"),
  /** As 12/110, perhaps with its percentage. */
  FRACTION(Syntax.COUNT + " ?(?:/|of) ?" + Syntax.COUNT + "(?: ?\\([\\d.,]+ ?%?\\))?");

  /** One of the numbers of a compound cell, counted from 0. */
  public record Part(CompoundCell form, int index) {
    /** A cell of another form is returned whole as the first part, to be judged as a number. */
    String of(String cell) {
      Matcher matcher = form.match(cell);
      if (matcher != null) {
        return matcher.group(index + 1);
      }
      return index == 0 ? cell : "";
    }
  }

  private static final class Syntax {
    static final String NUMBER =
        "([-+−–]?(?:\\d{1,3}(?:,\\d{3})+\\.\\d+|\\d++(?:[.,·]\\d++)?|\\.\\d++)(?:e[-+]?\\d++)?)";
    static final String COUNT = "(\\d++(?:[., ]\\d{3})*)";
    static final String LEVEL = "(?:(?:\\d\\d(?:\\.\\d)? ?% ?)?(?:ci|cl)[,:= ]* ?)?";

    /**
     * A bare comma divides limits only after a decimal point or before a sign, since 3,9 is one
     * number. A dash that clings to the second number alone is its sign.
     */
    static final String RANGE =
        NUMBER
            + "(?: ?(?:to|;|~) ?|, | , ?|(?<=\\.\\d{1,20}),|,(?=[-−–]|\\d+\\.)| [-–—−] |[-–—−] ?)"
            + NUMBER;
  }

  private static final int LONGEST = 100;

  private final Pattern pattern;

  CompoundCell(String syntax) {
    pattern = Pattern.compile(syntax + " ?[*†‡]*", Pattern.CASE_INSENSITIVE);
  }

  /** The form of at least half of the filled cells. */
  static Optional<CompoundCell> formOf(List<String> cells) {
    List<String> candidates = cells.stream().filter(CompoundCell::mayBeCompound).toList();
    long filled =
        candidates.isEmpty()
            ? 0
            : cells.stream().filter(cell -> !Cells.isMissingNumber(cell)).count();
    for (CompoundCell form : values()) {
      long count = candidates.stream().filter(cell -> form.match(cell) != null).count();
      if (count > 0 && 2 * count >= filled) {
        return Optional.of(form);
      }
    }
    return Optional.empty();
  }

  /** Spares nearly every cell the patterns. */
  private static boolean mayBeCompound(String cell) {
    return cell.length() >= 3
        && cell.length() <= LONGEST
        && !Character.isLetter(cell.charAt(0))
        && Numeral.parse(cell) == null;
  }

  private Matcher match(String cell) {
    Matcher matcher = pattern.matcher(cell);
    return cell.length() <= LONGEST && matcher.matches() ? matcher : null;
  }
}
