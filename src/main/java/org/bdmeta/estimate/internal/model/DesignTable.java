package org.bdmeta.estimate.internal.model;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;

/**
 * The design of some studies, as a table to which other effects or a further moderator are added.
 */
public final class DesignTable {
  private DesignTable() {}

  public static StudyTable of(Studies studies) {
    StudyTable table =
        studies.hasIntercept() ? StudyTable.empty() : StudyTable.empty().withoutIntercept();
    for (int term = studies.hasIntercept() ? 1 : 0; term < studies.terms().size(); term++) {
      int column = term;
      table =
          table.withModerator(
              "x" + term, columnOf(studies, study -> studies.design(study, column)));
    }
    return table;
  }

  public static double[] columnOf(Studies studies, IntToDoubleFunction value) {
    return IntStream.range(0, studies.size()).mapToDouble(value).toArray();
  }
}
