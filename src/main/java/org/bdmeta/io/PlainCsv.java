package org.bdmeta.io;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;

/** Reads comma-separated text whose headers are the names of the roles. */
final class PlainCsv {
  private PlainCsv() {}

  static StudyFile read(InputStream bytes, Options options) throws IOException {
    String text = new String(bytes.readAllBytes(), options.encoding.orElse(StandardCharsets.UTF_8));
    List<NamedCsvRecord> rows =
        CsvReader.builder()
            .fieldSeparator(options.separator.orElse(','))
            .ofNamedCsvRecord(text)
            .stream()
            .toList();
    if (rows.isEmpty()) {
      throw new InvalidInputException("The file has no studies.");
    }
    StudyTable table =
        options.measure.map(StudyTable.empty()::withMeasure).orElse(StudyTable.empty());
    for (Role role : Role.values()) {
      String header = options.columns.getOrDefault(role, role.toString());
      if (rows.get(0).getHeader().contains(header)) {
        table =
            role == Role.STUDY
                ? table.withLabels(cells(rows, header).toArray(String[]::new))
                : table.with(role, numbers(rows, header));
      }
    }
    for (String header : options.moderators) {
      table = table.withModerator(header, numbers(rows, header));
    }
    return new StudyFile(
        table,
        options.groups.map(header -> cells(rows, header)),
        List.of(),
        List.of(),
        Map.of(),
        Map.of());
  }

  private static List<String> cells(List<NamedCsvRecord> rows, String header) {
    return rows.stream().map(row -> row.getField(header)).toList();
  }

  private static double[] numbers(List<NamedCsvRecord> rows, String header) {
    try {
      return cells(rows, header).stream()
          .mapToDouble(
              cell -> cell.isBlank() || cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
          .toArray();
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "Column '" + header + "' has a cell that is not a number.", e);
    }
  }
}
