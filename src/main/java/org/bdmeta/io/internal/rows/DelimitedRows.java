package org.bdmeta.io.internal.rows;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.bdmeta.data.InvalidInputException;

/** The rows of text whose cells are divided by one character, or by runs of spaces. */
public final class DelimitedRows implements Rows {
  /** Put after the text. The parser lets a quote stay open to the end, which then swallows this. */
  private static final String END = "\uFFFF\uFFFE";

  private final char separator;
  private final RowBuilder builder = new RowBuilder();
  private final CsvReader<Row> parser;
  private final Iterator<Row> rows;

  public DelimitedRows(Reader text, char separator) {
    this.separator = separator;
    parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(Limits.CELL_LENGTH)
            .build(builder, new SuffixedReader(text, "\n" + END));
    rows = parser.iterator();
  }

  @Override
  public Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        if (!row.isEmptyFrom(0)) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      throw badQuote(
          "has text after a closing double quote, or a cell past the limit of "
              + Limits.CELL_LENGTH
              + " characters");
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private InvalidInputException badQuote(String problem) {
    return new InvalidInputException(
        "Line "
            + builder.line
            + " "
            + problem
            + ". Remove a stray quote, or put the whole cell in quotes and double those inside"
            + " it.");
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
    private List<String> cells;
    private int line;
    private String multiline;

    @Override
    protected void handleBegin(long startingLine) {
      line = (int) startingLine;
      cells = new ArrayList<>();
      multiline = null;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
      String cell = new String(text, offset, length);
      if (quoted && cell.endsWith(END)) {
        throw badQuote("opens a double quote that is never closed");
      }
      if (cell.equals(END) || (separator == ' ' && length == 0 && !quoted)) {
        return;
      }
      if (cells.size() == Limits.COLUMNS) {
        throw new InvalidInputException(
            "Line "
                + line
                + " has more than "
                + Limits.COLUMNS
                + " columns, which is the limit. Put each study on a line of its own.");
      }
      if (quoted && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)) {
        multiline = cell;
      }
      cells.add(Cells.tidy(cell));
    }

    @Override
    protected Row buildRecord() {
      if (multiline != null && holdsWholeRows(multiline)) {
        throw badQuote("opens a double quote that runs over the following rows");
      }
      return Row.ofText(line, cells);
    }

    /** Two stray quotes in one column, such as ditto marks, make one cell of the rows between. */
    private boolean holdsWholeRows(String cell) {
      List<String> parts = List.of(cell.split(Pattern.quote(String.valueOf(separator)), -1));
      long lineBreaks = (cell + ".").lines().filter(part -> !part.isEmpty()).count() - 1;
      return parts.size() - 1 == Math.max(1, lineBreaks) * (cells.size() - 1)
          && parts.stream().filter(part -> Numeral.parse(part.strip()) != null).count() >= 2;
    }
  }
}
