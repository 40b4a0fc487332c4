package org.bdmeta.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Warns of texts that recur where they should differ, or differ where they may be the same. */
final class Repeats {
  private Repeats() {}

  /** A label may recur in other analyses, but within one it suggests dependent rows. */
  static void warnOfLabels(Body body, Layout.Selection studies, Notes notes) {
    IntFunction<List<String>> identity =
        i ->
            Arrays.asList(
                studies.groups.isPresent() ? studies.groups.get().get(i) : null,
                body.label(studies.rows[i]).toLowerCase(Locale.ROOT));
    // Sorting hashes finds the repeats among millions of rows in 8 bytes a row, where a set takes
    // 100.
    long[] hashedRows =
        IntStream.range(0, studies.rows.length)
            .filter(i -> body.label(studies.rows[i]) != null)
            .mapToLong(i -> (hash(identity.apply(i)) << 32) | i)
            .toArray();
    Arrays.sort(hashedRows);
    BitSet repeated = new BitSet();
    Map<String, Integer> firstWithHash = new HashMap<>();
    for (int at = 0; at < hashedRows.length; at++) {
      boolean continues = at > 0 && hashedRows[at] >> 32 == hashedRows[at - 1] >> 32;
      if (!continues && !firstWithHash.isEmpty()) {
        firstWithHash = new HashMap<>();
      }
      if (continues) {
        int previous = (int) hashedRows[at - 1];
        firstWithHash.putIfAbsent(identity.apply(previous).toString(), previous);
        Integer first = firstWithHash.get(identity.apply((int) hashedRows[at]).toString());
        if (first != null) {
          repeated.set(first);
        }
      }
    }
    Examples labels = new Examples();
    repeated.stream().forEach(i -> labels.add(Wording.quote(body.label(studies.rows[i]))));
    notes.warn(
        "Study labels are repeated within an analysis: ",
        labels,
        ". Their rows may not be independent, as every method assumes. Combine them, or keep one"
            + " row per study.");
  }

  /** With Java's own multiplier of 31, numbered studies in numbered groups would mostly collide. */
  private static long hash(List<String> groupAndLabel) {
    return Objects.hashCode(groupAndLabel.get(0)) * 0x9E3779B1L + groupAndLabel.get(1).hashCode();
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
