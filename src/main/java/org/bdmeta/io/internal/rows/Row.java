package org.bdmeta.io.internal.rows;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** One row of a file, its cells tidied by {@link Cells#tidy}. */
public final class Row {
  private final int line;
  private final List<String> cells;
  private final IntPredicate storedAsNumber;

  public Row(int line, List<String> cells, IntPredicate storedAsNumber) {
    this.line = line;
    this.cells = cells;
    this.storedAsNumber = storedAsNumber;
  }

  public static Row ofText(int line, List<String> cells) {
    return new Row(line, cells, column -> false);
  }

  /** The line of the file, or the row of the sheet, from 1. */
  public int line() {
    return line;
  }

  public List<String> cells() {
    return cells;
  }

  public int width() {
    return cells.size();
  }

  /** Empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Whether a workbook holds the cell as a number, so that its point is surely a decimal mark. */
  public boolean isStoredAsNumber(int column) {
    return storedAsNumber.test(column);
  }

  public boolean isEmptyFrom(int column) {
    for (int i = column; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The filled cells, for a message. */
  public String text() {
    return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
  }
}
