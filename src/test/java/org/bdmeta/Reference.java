package org.bdmeta;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;

/** Reads tests/reference, without the project's own reader. */
public final class Reference {
  private Reference() {}

  public static List<NamedCsvRecord> rows(String file) {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(Path.of("tests/reference", file))) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double number(NamedCsvRecord row, String column) {
    String text = row.getField(column);
    return text.isEmpty() || text.equals("NA") ? Double.NaN : Double.parseDouble(text);
  }

  public static Studies studies(String name) {
    return table(name).toStudies();
  }

  public static StudyTable table(String name) {
    return read("cases/" + name + ".csv");
  }

  /** A case of the values for metaplus and pimeta. */
  public static Studies mirrorStudies(String name) {
    return read("mirror/cases/" + name + ".csv").toStudies();
  }

  private static StudyTable read(String file) {
    List<NamedCsvRecord> rows = rows(file);
    StudyTable table =
        StudyTable.empty()
            .withLabels(rows.stream().map(row -> row.getField("study")).toArray(String[]::new));
    for (String column : rows.get(0).getHeader()) {
      if (!column.equals("study")) {
        double[] values = rows.stream().mapToDouble(row -> number(row, column)).toArray();
        table =
            List.of("ablat", "weeks").contains(column)
                ? table.withModerator(column, values)
                : table.with(Role.parse(column), values);
      }
    }
    return table;
  }
}
