package org.bdmeta.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** How much room text takes, in a terminal and in a plot, and how to make it fit. */
public final class Lettering {
  /** Line breaks, terminal escapes, and what XML cannot hold. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]");

  private static final String NARROW = "fijlrtI .,:;!|'()[]/\\-";
  private static final String BROAD = "mwMW@%&";

  private Lettering() {}

  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** A title for use inside a sentence: in lower case, unless it starts with someone's name. */
  public static String inSentence(String title) {
    return title.startsWith("Peto") || title.startsWith("Fisher")
        ? title
        : Character.toLowerCase(title.charAt(0)) + title.substring(1);
  }

  /** The width in a terminal. */
  public static int cells(String text) {
    return text.codePoints()
        .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
        .sum();
  }

  /**
   * A bound on the width in Helvetica or Arial, in units of the font size. Fonts are not measured,
   * so that the layout is the same on a server that has none.
   */
  public static double ems(String text) {
    return text.codePoints().mapToDouble(Lettering::ems).sum();
  }

  /** Breaks lines at spaces, and inside a word that is too long for a line of its own. */
  public static List<String> wrap(String text, double room, ToDoubleFunction<String> width) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int c : printable(text).codePoints().toArray()) {
      String next = Character.toString(c);
      if (c != ' ' && !line.isEmpty() && width.applyAsDouble(line + next) > room) {
        int space = line.lastIndexOf(" ");
        int end = space > 0 ? space + 1 : line.length();
        lines.add(line.substring(0, end).stripTrailing());
        line.delete(0, end);
      }
      line.append(next);
    }
    lines.add(line.toString());
    return lines;
  }

  private static double ems(int c) {
    if (NARROW.indexOf(c) >= 0) {
      return 0.34;
    }
    if (BROAD.indexOf(c) >= 0 || c > 0x52F) {
      return isWide(c) ? 1.1 : 1;
    }
    return Character.isUpperCase(c) ? 0.78 : c < 0x80 ? 0.59 : 0.7;
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
  }
}
