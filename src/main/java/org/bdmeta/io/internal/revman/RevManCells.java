package org.bdmeta.io.internal.revman;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.rows.Numeral;
import org.bdmeta.io.internal.table.DataRows;
import org.bdmeta.io.internal.table.TextColumn;

/** The cells of an export by field and row. A flaw in one never stops the reading of the others. */
final class RevManCells {
  final RevManColumns columns;
  final DataRows body;

  private final ReaderLog log;
  private final Map<Field, double[]> numbers = new EnumMap<>(Field.class);

  RevManCells(RevManColumns columns, DataRows body, ReaderLog log) {
    this.columns = columns;
    this.body = body;
    this.log = log;
  }

  /** Empty if the cell is missing or the file has no such column. */
  String text(Field field, int row) {
    return columns.of(field).map(body::text).map(column -> column.get(row)).orElse("");
  }

  /** NaN unless the cell is a number. */
  double number(Field field, int row) {
    return numbers.computeIfAbsent(field, this::read)[row];
  }

  /** RevMan writes 0 in cells that nobody filled. */
  boolean isFilled(Field field, int row) {
    return Math.abs(number(field, row)) > 0;
  }

  boolean anyFilled(List<Integer> rows, Field... fields) {
    return Arrays.stream(fields).anyMatch(f -> rows.stream().anyMatch(row -> isFilled(f, row)));
  }

  /** Whether RevMan printed a result for the study, and not "Not estimable". */
  boolean isPrinted(int row) {
    if (columns.has(Field.LOWER) && columns.has(Field.UPPER)) {
      return number(Field.LOWER, row) < number(Field.UPPER, row);
    }
    return isFilled(Field.ESTIMATE, row) || isFilled(Field.LOWER, row);
  }

  private double[] read(Field field) {
    Optional<Role> role = field.role().filter(columns.roles::containsKey);
    if (role.isPresent()) {
      return body.numbers(role.get());
    }
    double[] values = new double[body.size()];
    Arrays.fill(values, Double.NaN);
    columns.of(field).filter(i -> body.text(i) != null).ifPresent(i -> parse(field, i, values));
    return values;
  }

  private void parse(Field field, int column, double[] values) {
    String name = Wording.quote(columns.header.name(column));
    TextColumn text = body.text(column);
    FirstFew flawed = new FirstFew();
    IntStream.Builder numeric = IntStream.builder();
    for (int row = 0; row < values.length; row++) {
      String cell = text.get(row);
      if (cell != null && Numeral.parse(cell) != null) {
        numeric.add(row);
      } else if (cell != null && !Cells.isMissingNumber(cell)) {
        flawed.addLine(body.line(row), cell);
      }
    }
    log.warn("In column " + name + ", these are no numbers and count as missing: ", flawed, ".");
    int[] rows = numeric.build().toArray();
    boolean counts =
        List.of(Field.EVENTS_1, Field.EVENTS_2, Field.TOTAL_1, Field.TOTAL_2).contains(field);
    try {
      double[] parsed = body.parse(column, rows, counts, log);
      for (int i = 0; i < rows.length; i++) {
        values[rows[i]] = parsed[i];
      }
    } catch (InvalidInputException e) {
      log.warn("Column " + name + " is not used. " + e.getMessage());
    }
  }
}
