package org.bdmeta.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.bdmeta.data.Role;

/** Warns of texts that recur where they should differ, or differ where they may be the same. */
final class Repeats {
  private static final String CONSEQUENCE =
      ". Such rows may not be independent, as every method assumes. Combine them, or keep one row"
          + " per study.";

  private Repeats() {}

  /** A label or a control arm may recur in other analyses; within one it suggests dependence. */
  static void warnOfDependentRows(Body body, Layout.Selection studies, Notes notes) {
    int[] rows = studies.rows;
    BitSet sameLabel =
        repeated(
            studies,
            i -> body.label(rows[i]) == null ? null : body.label(rows[i]).toLowerCase(Locale.ROOT));
    Set<String> seen = new HashSet<>();
    Examples labels = new Examples();
    sameLabel.stream()
        .mapToObj(i -> body.label(rows[i]))
        .filter(seen::add)
        .forEach(label -> labels.add(Wording.quote(label)));
    notes.warn("Study labels are repeated within an analysis: ", labels, CONSEQUENCE);
    if (body.numbers(Role.M2I) != null) {
      BitSet sameControl = repeated(studies, i -> controlArm(body, rows[i]));
      sameControl.andNot(sameLabel);
      Examples lines = new Examples();
      sameControl.stream().forEach(i -> lines.addLine(body.line(rows[i]), body.label(rows[i])));
      notes.warn("The control arm of an earlier row is repeated on ", lines, CONSEQUENCE);
    }
  }

  private static List<Double> controlArm(Body body, int row) {
    double mean = body.numbers(Role.M2I)[row];
    double sd = body.numbers(Role.SD2I)[row];
    double size = body.numbers(Role.N2I)[row];
    return sd > 0 && !Double.isNaN(mean + size) ? List.of(mean, sd, size) : null;
  }

  /** The studies whose trait, unless null, equals that of an earlier one in the same analysis. */
  private static BitSet repeated(Layout.Selection studies, IntFunction<Object> trait) {
    IntFunction<String> group =
        i -> studies.groups.isPresent() ? studies.groups.get().get(i) : null;
    // Sorted hashes take 8 bytes a row, where a set of millions of rows would take 100.
    long[] hashedRows = new long[studies.rows.length];
    int count = 0;
    for (int i = 0; i < hashedRows.length; i++) {
      Object value = trait.apply(i);
      if (value != null) {
        // With Java's own multiplier, numbered studies in numbered groups would mostly collide.
        long hash = Objects.hashCode(group.apply(i)) * 0x9E3779B1L + value.hashCode();
        hashedRows[count++] = (hash << 32) | i;
      }
    }
    Arrays.sort(hashedRows, 0, count);
    BitSet repeated = new BitSet();
    for (int start = 0, end = 0; start < count; start = end) {
      while (end < count && hashedRows[end] >> 32 == hashedRows[start] >> 32) {
        end++;
      }
      if (end - start > 1) {
        Set<List<Object>> seen = new HashSet<>();
        for (int at = start; at < end; at++) {
          int i = (int) hashedRows[at];
          if (!seen.add(Arrays.asList(group.apply(i), trait.apply(i)))) {
            repeated.set(i);
          }
        }
      }
    }
    return repeated;
  }

  static void warnOfCaseVariants(String column, List<String> levels, Notes notes) {
    Map<String, String> firstSpelling = new HashMap<>();
    Examples variants = new Examples();
    levels.stream()
        .filter(Objects::nonNull)
        .distinct()
        .forEach(
            level -> {
              String first = firstSpelling.putIfAbsent(level.toLowerCase(Locale.ROOT), level);
              if (first != null) {
                variants.add(Wording.quote(first) + " and " + Wording.quote(level));
              }
            });
    notes.warn(
        "In column "
            + Wording.quote(column)
            + ", these differ only in letter case and are kept apart: ",
        variants,
        ". If they mean the same, spell them alike.");
  }
}
