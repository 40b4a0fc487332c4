package org.bdmeta.io.internal.table;

import java.util.Optional;
import java.util.Set;

/**
 * What is known of the decimal mark from outside one column.
 *
 * @param given the user's choice
 * @param evident the marks that the columns with a role show beyond doubt
 * @param onlyCounts whether all those columns count participants, and so cannot show a mark
 */
record DecimalMarks(
    Optional<Character> given, Set<Character> evident, boolean commaSeparated, boolean onlyCounts) {
  /** The decimal mark to assume for a cell like 1.234 or 1,234, if the file implies one. */
  Optional<Character> implied(char markInCell) {
    if (evident.size() == 1) {
      return evident.stream().findFirst();
    }
    if (evident.isEmpty() && onlyCounts) {
      return Optional.of(markInCell == '.' ? ',' : '.');
    }
    // Programs that write decimal commas do not also put commas between cells.
    return evident.isEmpty() && commaSeparated && markInCell == '.'
        ? Optional.of('.')
        : Optional.empty();
  }
}
