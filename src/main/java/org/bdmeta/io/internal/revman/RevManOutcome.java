package org.bdmeta.io.internal.revman;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.io.internal.rows.Cells;

/** One outcome of a RevMan export, with the rows of its studies. */
final class RevManOutcome {
  /** That of the comparison and that of the outcome in it, as in 1.2. */
  final String number;

  final String name;
  final List<Integer> rows = new ArrayList<>();

  /** Whether RevMan 5's row for the outcome itself is there, and has no result. */
  boolean lacksTotal;

  private final Map<Field, String> statements = new EnumMap<>(Field.class);
  private final Map<Integer, String> subgroupOfRow = new LinkedHashMap<>();

  /** The outcome's first row states how it was analysed, if any does. */
  RevManOutcome(String number, String name, RevManCells cells, int firstRow) {
    this.number = number;
    this.name = name;
    for (Field field :
        List.of(
            Field.DATA_TYPE,
            Field.METHOD,
            Field.MEASURE,
            Field.MODEL,
            Field.TOTALS,
            Field.SWAPPED,
            Field.LOGARITHMS)) {
      statements.put(field, cells.text(field, firstRow));
    }
  }

  /** With its number, since names recur from one comparison to the next. */
  String title() {
    return (number + " " + name).strip();
  }

  /** As written; empty if the file does not say. */
  String statement(Field field) {
    return statements.get(field);
  }

  /** The statement's letters and digits, in lower case. */
  String stated(Field field) {
    return Cells.key(statement(field));
  }

  /** The subgroup's name must be unlike the others'; it is null for a row in none. */
  void place(int row, String subgroup) {
    subgroupOfRow.put(row, subgroup);
  }

  Optional<String> subgroup(int row) {
    return Optional.ofNullable(subgroupOfRow.get(row));
  }

  /** The rows of each subgroup, and those in none as one more. */
  Collection<List<Integer>> rowsBySubgroup() {
    Map<Optional<String>, List<Integer>> parts = new LinkedHashMap<>();
    rows.forEach(row -> parts.computeIfAbsent(subgroup(row), key -> new ArrayList<>()).add(row));
    return parts.values();
  }
}
