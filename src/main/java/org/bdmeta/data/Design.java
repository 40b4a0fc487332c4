package org.bdmeta.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.bdmeta.data.internal.Moderator;

/**
 * The terms of one analysis. A factor has the levels that this analysis has studies of, and gives
 * an indicator for each but the first; without an intercept, the first factor gives one for all.
 */
final class Design {
  private static final Comparator<String> ALPHABETICAL =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());
  private static final Design INTERCEPT_ONLY = new Design(StudyTable.empty(), 0, study -> study);

  /** The level is -1 for a numeric moderator; the moderator is null for the intercept. */
  private record Term(Moderator moderator, int level) {}

  private final List<Term> terms = new ArrayList<>();
  private final List<String> names;
  private final Map<String, List<String>> levels = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private Design(StudyTable table, int size, IntUnaryOperator rowOfStudy) {
    List<String> termNames = new ArrayList<>();
    boolean hasBaseline = table.hasIntercept();
    if (hasBaseline) {
      terms.add(new Term(null, -1));
      termNames.add(Studies.INTERCEPT);
    }
    for (Moderator moderator : table.moderators()) {
      if (moderator.levels == null) {
        terms.add(new Term(moderator, -1));
        termNames.add(moderator.name);
        continue;
      }
      BitSet used = new BitSet();
      for (int study = 0; study < size; study++) {
        double level = moderator.values[rowOfStudy.applyAsInt(study)];
        if (!Double.isNaN(level)) {
          used.set((int) level);
        }
      }
      levels.put(moderator.name, used.stream().mapToObj(moderator.levels::get).toList());
      if (hasBaseline && used.cardinality() > 1 && !used.get(0)) {
        warnings.add(
            "No usable study has "
                + moderator.name
                + " '"
                + moderator.levels.get(0)
                + "', so its levels are compared with '"
                + levels.get(moderator.name).get(0)
                + "'.");
      }
      used.stream()
          .skip(hasBaseline ? 1 : 0)
          .forEach(
              level -> {
                terms.add(new Term(moderator, level));
                termNames.add(moderator.name + moderator.levels.get(level));
              });
      hasBaseline = true;
    }
    if (!table.hasIntercept() && table.moderators().isEmpty()) {
      throw new InvalidInputException(
          "The model has no terms. Keep the intercept or add a moderator.");
    }
    names = List.copyOf(termNames);
  }

  static Design of(StudyTable table, int size, IntUnaryOperator rowOfStudy) {
    return table.hasIntercept() && table.moderators().isEmpty()
        ? INTERCEPT_ONLY
        : new Design(table, size, rowOfStudy);
  }

  static Design ofWhole(StudyTable table) {
    return of(table, table.size(), row -> row);
  }

  /** An empty order stands for the alphabetical one. */
  static Moderator factor(String name, List<String> cells, List<String> order) {
    List<String> levels =
        order.isEmpty()
            ? cells.stream().filter(Objects::nonNull).distinct().sorted(ALPHABETICAL).toList()
            : List.copyOf(order);
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < levels.size(); i++) {
      numbers.putIfAbsent(levels.get(i), i);
    }
    double[] values = new double[cells.size()];
    int row = 0;
    for (String cell : cells) {
      if (cell != null && !numbers.containsKey(cell)) {
        throw new InvalidInputException(
            "Moderator '"
                + name
                + "' has '"
                + cell
                + "', which is not among its levels. Add it to them.");
      }
      values[row++] = cell == null ? Double.NaN : numbers.get(cell);
    }
    return new Moderator(name, values, levels);
  }

  static void checkCount(int coefficients) {
    if (coefficients > Studies.MAX_COEFFICIENTS) {
      throw new InvalidInputException(
          "A model can have at most "
              + Studies.MAX_COEFFICIENTS
              + " coefficients, counting the intercept. Use fewer moderators, or merge the levels"
              + " of a factor.");
    }
  }

  static InvalidInputException repeatedTerm(String name) {
    return new InvalidInputException("Two terms are named '" + name + "'. Rename or remove one.");
  }

  /** Throws if the terms cannot be estimated, whatever the studies' number. */
  void check(StudyTable table) {
    if (this == INTERCEPT_ONLY) {
      return;
    }
    checkCount(terms.size());
    Set<String> seen = new HashSet<>();
    names.stream()
        .filter(name -> !seen.add(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw repeatedTerm(name);
            });
    for (Moderator moderator : table.moderators()) {
      if (levels(moderator.name).size() == 1) {
        throw new InvalidInputException(
            "Moderator '"
                + moderator.name
                + "' is '"
                + levels(moderator.name).get(0)
                + "' in every study, so it has fewer than two levels. Remove it.");
      }
    }
  }

  List<String> terms() {
    return names;
  }

  List<String> levels(String factor) {
    return levels.getOrDefault(factor, List.of());
  }

  void addWarningsTo(List<String> all) {
    if (!warnings.isEmpty()) {
      all.addAll(warnings);
    }
  }

  double entry(int row, int term) {
    Term column = terms.get(term);
    if (column.moderator == null) {
      return 1;
    }
    double value = column.moderator.values[row];
    return column.level < 0 ? value : value == column.level ? 1 : 0;
  }
}
