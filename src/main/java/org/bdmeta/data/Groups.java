package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdmeta.data.internal.Prose;

/** The rows of a table split into analyses, numbered from 0 in order of first appearance. */
public final class Groups {
  private final StudyTable table;
  private final EffectColumns source;
  private final List<String> keys = new ArrayList<>();
  private final int[] rowsByGroup;
  private final int[] starts;

  Groups(StudyTable table, List<String> rowKeys) {
    if (rowKeys.isEmpty()) {
      throw new InvalidInputException("There are no studies to group. Add studies.");
    }
    this.table = table;
    source = new EffectColumns(table);
    Map<String, Integer> numbers = new HashMap<>();
    int[] groupOfRow = new int[rowKeys.size()];
    int position = 0;
    Integer number = null;
    for (String key : rowKeys) {
      // A group's rows mostly stand together.
      if (number == null || !Objects.equals(key, keys.get(number))) {
        number = numbers.get(key);
      }
      if (number == null) {
        number = keys.size();
        numbers.put(key, number);
        keys.add(key);
      }
      groupOfRow[position++] = number;
    }
    starts = new int[keys.size() + 1];
    for (int group : groupOfRow) {
      starts[group + 1]++;
    }
    for (int group = 0; group < keys.size(); group++) {
      starts[group + 1] += starts[group];
    }
    rowsByGroup = new int[groupOfRow.length];
    int[] next = starts.clone();
    for (int row = 0; row < groupOfRow.length; row++) {
      rowsByGroup[next[groupOfRow[row]]++] = row;
    }
  }

  public int size() {
    return keys.size();
  }

  /** The group's key; null for the rows whose group is missing. */
  public String key(int group) {
    return keys.get(group);
  }

  /** Whether the table was given subgroups, even if no row is in one. */
  public boolean isSubgrouped() {
    return table.hasSubgroups();
  }

  /** The coefficients' names. A group lacks those of factor levels that it has no study of. */
  public List<String> terms() {
    return Design.ofWhole(table).terms();
  }

  /**
   * The studies of one group.
   *
   * @throws InvalidInputException as {@link StudyTable#toStudies} does, and for the null key
   */
  public Studies studies(int group) {
    return usableStudies(group).checkEstimable();
  }

  /**
   * The studies of one group, however few.
   *
   * @param group its number
   * @return studies that may be too few to estimate anything
   * @throws InvalidInputException as {@link StudyTable#usableStudies} does, and for the null key
   */
  public Studies usableStudies(int group) {
    int[] rows = Arrays.copyOfRange(rowsByGroup, starts[group], starts[group + 1]);
    if (key(group) == null) {
      throw new InvalidInputException(
          "Dropped for a missing group: "
              + Prose.firstFew(Arrays.stream(rows).mapToObj(table::label).toList())
              + ".");
    }
    return Studies.of(source, rows);
  }
}
