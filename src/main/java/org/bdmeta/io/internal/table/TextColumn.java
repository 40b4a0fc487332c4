package org.bdmeta.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.rows.Numeral;

/** The cells of one column as text. */
public final class TextColumn {
  /** Equal cells share one string, until so many differ that there is little left to save. */
  private static final int MOST_SHARED = 1 << 12;

  private final List<String> cells = new ArrayList<>();
  private final BitSet storedAsNumber = new BitSet();
  private final Map<String, String> shared = new HashMap<>();

  public void add(String cell, boolean isStoredAsNumber) {
    if (shared.size() == MOST_SHARED) {
      shared.clear();
    }
    storedAsNumber.set(cells.size(), isStoredAsNumber);
    cells.add(Cells.isMissing(cell) ? null : shared.computeIfAbsent(cell, Function.identity()));
  }

  /** Null where missing. */
  public String get(int row) {
    return cells.get(row);
  }

  boolean isStoredAsNumber(int row) {
    return storedAsNumber.get(row);
  }

  /** Unmodifiable, with null where missing. */
  public List<String> at(int[] rows) {
    return Arrays.stream(rows).mapToObj(cells::get).toList();
  }

  /** The share of numbers among the cells that are not missing; 1 if all are missing. */
  public double shareOfNumbers(int[] rows) {
    int numbers = 0;
    int texts = 0;
    for (int row : rows) {
      String cell = get(row);
      if (cell != null && Numeral.parse(cell) != null) {
        numbers++;
      } else if (cell != null && !Cells.isMissingNumber(cell)) {
        texts++;
      }
    }
    return texts == 0 ? 1 : numbers / (double) (numbers + texts);
  }
}
