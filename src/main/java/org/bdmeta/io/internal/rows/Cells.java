package org.bdmeta.io.internal.rows;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The text of cells, freed of what people cannot see and do not mean. */
public final class Cells {
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\uFEFF]");
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "n.a.", "#n/a", "nr", "n/r", "n.r.", "nan");

  /** In a column of text these could be categories. */
  private static final Set<String> MISSING_NUMBER =
      Set.of(".", "-", "--", "–", "—", "−", "null", "missing", "not reported");

  private Cells() {}

  /** Composes accents, and turns each run of spaces and control characters into one space. */
  public static String tidy(String cell) {
    if (isPlain(cell)) {
      return cell.strip();
    }
    String visible = INVISIBLE.matcher(cell).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  private static boolean isPlain(String cell) {
    char previous = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' || c > '~' || (c == ' ' && previous == ' ')) {
        return false;
      }
      previous = c;
    }
    return true;
  }

  /** The letters and digits in lower case, so that "Control SD" and "control_sd" are one name. */
  public static String key(String cell) {
    StringBuilder key = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      // A percentage is another quantity than the count it is named after.
      if (Character.isLetterOrDigit(c) || c == '%') {
        // Through upper case, the Turkish dotless i becomes an i too.
        key.append(Character.toLowerCase(Character.toUpperCase(c)));
      }
    }
    return key.toString();
  }

  /** The runs of letters and digits in lower case, also split as in meanPre. */
  public static List<String> words(String cell) {
    List<String> words = new ArrayList<>(4);
    int start = 0;
    for (int i = 0; i <= cell.length(); i++) {
      boolean isBreak = i == cell.length() || !Character.isLetterOrDigit(cell.charAt(i));
      if (isBreak
          || (i > start
              && Character.isUpperCase(cell.charAt(i))
              && Character.isLowerCase(cell.charAt(i - 1)))) {
        if (i > start) {
          words.add(cell.substring(start, i).toLowerCase(Locale.ROOT));
        }
        start = isBreak ? i + 1 : i;
      }
    }
    return words;
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean isMissingNumber(String cell) {
    return isMissing(cell) || MISSING_NUMBER.contains(cell.toLowerCase(Locale.ROOT));
  }
}
