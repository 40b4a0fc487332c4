package org.bdmeta.io.internal.layout;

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
import java.util.stream.Stream;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.DataRows;

/** Warns of texts that recur where they should differ, or differ where they may be the same. */
final class RepeatWarnings {
  private static final String CONSEQUENCE =
      ". Such rows may not be independent, as every method assumes. Combine them, or keep one row"
          + " per study.";

  private RepeatWarnings() {}

  /** A label or a control arm may recur in other analyses; within one it suggests dependence. */
  static void warnOfDependentRows(DataRows body, Layout.Selection studies, ReaderLog notes) {
    int[] rows = studies.rows;
    BitSet sameLabel =
        repeated(
            studies,
            i -> body.label(rows[i]) == null ? null : body.label(rows[i]).toLowerCase(Locale.ROOT));
    Set<String> seen = new HashSet<>();
    FirstFew labels = new FirstFew();
    sameLabel.stream()
        .mapToObj(i -> body.label(rows[i]))
        .filter(seen::add)
        .forEach(label -> labels.add(Wording.quote(label)));
    notes.warn("Study labels are repeated within an analysis: ", labels, CONSEQUENCE);
    if (Stream.of(Role.M2I, Role.SD2I, Role.N2I).allMatch(role -> body.numbers(role) != null)) {
      BitSet sameControl = repeated(studies, i -> controlArm(body, rows[i]));
      sameControl.andNot(sameLabel);
      FirstFew lines = new FirstFew();
      sameControl.stream().forEach(i -> lines.addLine(body.line(rows[i]), body.label(rows[i])));
      notes.warn("The control arm of an earlier row is repeated on ", lines, CONSEQUENCE);
    }
  }

  private static List<Double> controlArm(DataRows body, int row) {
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

  static void warnOfCaseVariants(String column, List<String> levels, ReaderLog notes) {
    Map<String, String> firstSpelling = new HashMap<>();
    FirstFew variants = new FirstFew();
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
