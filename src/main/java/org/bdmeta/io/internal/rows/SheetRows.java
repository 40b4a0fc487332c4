package org.bdmeta.io.internal.rows;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;

/** The rows of a worksheet. A formula counts as the result that was saved with it. */
public final class SheetRows implements Rows {
  private static final Pattern FORMAT_LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");
  private static final Pattern DATE_CODES = Pattern.compile("(?i)[dmyhs]");

  /** How xlsx stores a control character, such as the carriage return of a pasted line break. */
  private static final Pattern ESCAPED_CONTROL = Pattern.compile("_x00[01]\\p{XDigit}_");

  /** The serial number of the last day that Excel can show. */
  private static final double LAST_DAY = 2_958_465;

  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final ReaderLog notes;
  private final FirstFew hidden = new FirstFew();
  private int line;

  public SheetRows(Sheet sheet, ReaderLog notes) {
    this.notes = notes;
    stream = DamagedWorkbook.guarded(sheet::openStream);
    rows = stream.iterator();
  }

  @Override
  public Row next() {
    return DamagedWorkbook.guarded(this::nextFilled);
  }

  private Row nextFilled() {
    while (rows.hasNext()) {
      var stored = rows.next();
      // Rows need not carry their numbers.
      line = Math.max(line + 1, stored.getRowNum());
      if (stored.getCellCount() > Limits.COLUMNS) {
        throw new IllegalStateException("Row " + line + " is wider than xlsx allows.");
      }
      List<String> cells = new ArrayList<>();
      BitSet numbers = new BitSet();
      for (Cell cell : stored) {
        boolean isNumber = cell != null && cell.getValue() instanceof BigDecimal && !isDate(cell);
        numbers.set(cells.size(), isNumber);
        cells.add(isNumber ? number(cell) : text(cell));
      }
      Row row = new Row(line, cells, numbers::get);
      if (!row.isEmptyFrom(0)) {
        if (stored.isHidden()) {
          hidden.addLine(line, null);
        }
        return row;
      }
    }
    notes.warn(
        "Hidden rows were read like the others: ", hidden, ". Delete those that should not count.");
    return null;
  }

  /** The shortest digits of the double, as a label or a group should show them. */
  private static String number(Cell cell) {
    return BigDecimal.valueOf(Double.parseDouble(cell.getRawValue()))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String text(Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal serial) {
      // Spreadsheets turn a typed 1.5 into the first of May; its serial number is no data.
      return Math.abs(serial.doubleValue()) <= LAST_DAY
          ? cell.asDate().toLocalDate().toString()
          : "#DATE";
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (cell.getType() == CellType.FORMULA
        && cell.getRawValue() == null
        && cell.getFormula() != null) {
      return Cells.tidy("=" + cell.getFormula());
    }
    return Cells.tidy(
        ESCAPED_CONTROL
            .matcher(Objects.requireNonNullElse(cell.getRawValue(), ""))
            .replaceAll(" "));
  }

  private boolean isDate(Cell cell) {
    if (cell.getDataFormatString() != null) {
      return dateFormats.computeIfAbsent(
          cell.getDataFormatString(),
          format -> DATE_CODES.matcher(FORMAT_LITERALS.matcher(format).replaceAll("")).find());
    }
    // The built-in date formats of East Asia, which have a number but no code.
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  }

  @Override
  public void close() {
    stream.close();
  }
}
