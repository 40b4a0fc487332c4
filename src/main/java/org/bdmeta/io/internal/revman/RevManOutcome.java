package org.bdmeta.io.internal.revman;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdmeta.data.Measure;
import org.bdmeta.io.internal.rows.Cells;

/** One outcome of a RevMan export, with the rows of its studies. */
final class RevManOutcome {
  final List<Integer> rows = new ArrayList<>();

  /** RevMan 5 names a subgroup only on its summary row; the key is its number. */
  final Map<String, String> subgroupNames = new HashMap<>();

  private final String number;
  String name = "";

  /** RevMan 5's code for the kind of data, such as CON or DIC; empty if the file has none. */
  String dataType = "";

  /** Empty if the file does not say. */
  String effectMeasure = "";

  RevManOutcome(String number) {
    this.number = number;
  }

  /** With its number, since names recur from one comparison to the next. */
  String title() {
    return (number + " " + name).strip();
  }

  Measure measure() {
    String key = Cells.key(effectMeasure);
    return key.equals("smd") || key.startsWith("std") ? Measure.SMD : Measure.MD;
  }
}
