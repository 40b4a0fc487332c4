package org.bdmeta.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** A table as CSV that a spreadsheet opens without running any of the user's text. */
final class CsvOutput {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private CsvOutput() {}

  static void write(Table table, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(table.columns().stream().map(column -> inert(column.name())).toList());
    String[] cells = new String[table.columns().size()];
    for (int row = 0; row < table.size(); row++) {
      for (int i = 0; i < cells.length; i++) {
        Column column = table.columns().get(i);
        String cell = column.text(row);
        cells[i] = cell == null ? "NA" : column.kind() == Column.Kind.TEXT ? inert(cell) : cell;
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static String inert(String text) {
    boolean runs = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    return runs ? "'" + text : text;
  }
}
