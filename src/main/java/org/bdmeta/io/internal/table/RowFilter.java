package org.bdmeta.io.internal.table;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.rows.Numeral;
import org.bdmeta.io.internal.rows.Row;

/**
 * Tells the rows of studies from notes and totals, and checks that they line up with the header.
 */
final class RowFilter {
  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "subtotal",
          "grandtotal",
          "total95%ci",
          "subtotal95%ci",
          "sum",
          "overall",
          "pooled",
          "summary",
          "average",
          "mean",
          "remodel",
          "femodel",
          "randomeffectsmodel",
          "fixedeffectmodel",
          "commoneffectmodel");

  private final int width;
  private final int namedWidth;
  private final boolean findsTotals;
  private final FirstFew possibleTotals = new FirstFew();
  private final Optional<Character> separator;
  private final Map<Role, Integer> roles;
  private final FirstFew remarks = new FirstFew();
  private final FirstFew totals = new FirstFew();
  private final FirstFew uneven = new FirstFew();
  private final BitSet widths = new BitSet();

  RowFilter(
      Header header, Optional<Character> separator, Map<Role, Integer> roles, boolean findsTotals) {
    width = header.width();
    namedWidth =
        IntStream.range(0, width).filter(column -> !header.isUnnamed(column)).max().orElse(0) + 1;
    this.findsTotals = findsTotals;
    this.separator = separator;
    this.roles = roles;
  }

  boolean isStudy(Row row, String label) {
    if (isRemark(row, label)) {
      remarks.addLine(row.line(), row.text());
      return false;
    }
    if (findsTotals && label != null && TOTALS.contains(Cells.key(label))) {
      totals.addLine(row.line(), label);
      return false;
    }
    if (findsTotals && label == null && TOTALS.contains(Cells.key(row.cell(0)))) {
      possibleTotals.addLine(row.line(), row.cell(0));
    }
    // In a sheet every cell has its place, whatever stands beside it.
    if (separator.isPresent()) {
      checkWidth(row, label);
    }
    return true;
  }

  private boolean isRemark(Row row, String label) {
    if (separator.isPresent() && row.width() == 1) {
      return Numeral.parse(row.cell(0)) == null;
    }
    return label == null
        && roles.containsKey(Role.STUDY)
        && roles.values().stream().allMatch(column -> Cells.isMissingNumber(row.cell(column)));
  }

  private void checkWidth(Row row, String label) {
    boolean spaces = separator.orElseThrow() == ' ';
    if (!row.isEmptyFrom(width) || (spaces && row.width() < width)) {
      throw new InvalidInputException(
          Wording.place(row.line(), label)
              + ": the row has "
              + row.width()
              + " cells, but the header has "
              + width
              + ". Put double quotes around a label or number that contains '"
              + separator.get()
              + (spaces ? "' and write NA in empty cells" : "'")
              + ", or give the right separator with "
              + Wording.SEPARATOR
              + ".");
    }
    widths.set(row.width());
    if (row.width() != width) {
      uneven.addLine(row.line(), label);
    }
  }

  void report(ReaderLog notes) {
    notes.warn("Skipped, since they hold no study: ", remarks, ".");
    notes.warn("Skipped as totals: ", totals, ". If one is a study, give it another label.");
    notes.warn(
        "Read as studies, though they may be totals: ", possibleTotals, ". Remove any that is.");
    // A separator more or less at the end of every row shifts nothing.
    if (widths.cardinality() > 1 || widths.length() <= namedWidth) {
      notes.warn(
          "These rows have more or fewer cells than the header: ",
          uneven,
          ". Check that their values are in the right columns.");
    }
  }
}
