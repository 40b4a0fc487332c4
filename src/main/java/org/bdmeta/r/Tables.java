package org.bdmeta.r;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.report.Column;
import org.bdmeta.report.Table;
import org.bdmeta.report.internal.WholeFile;

/** Tables to and from R's data frames, and the work on them that Renjin does badly. */
final class Tables {
  private Tables() {}

  static void addTo(Operations operations) {
    operations.add("write_table", Tables::write).add("match", Tables::match);
  }

  static Message toMessage(Table table) {
    Message reply = new Message();
    for (Column column : table.columns()) {
      if (column.kind() == Column.Kind.TEXT) {
        String[] text = new String[table.size()];
        Arrays.setAll(text, column::text);
        reply.put(column.name(), text);
      } else {
        double[] numbers = new double[table.size()];
        Arrays.setAll(numbers, column::number);
        reply.put(column.name(), numbers);
      }
    }
    return reply;
  }

  /** The columns are numbered fields, since a user's header could be any field's name. */
  static Table fromMessage(Message request) {
    List<Column> columns = new ArrayList<>();
    double[] isCount = request.numbers("counts");
    for (String header : request.names("headers")) {
      String field = "column" + (columns.size() + 1);
      if (request.isText(field)) {
        columns.add(Column.ofText(header, request.texts(field)));
      } else if (isCount[columns.size()] == 1) {
        columns.add(Column.ofCounts(header, request.numbers(field)));
      } else {
        columns.add(Column.ofNumbers(header, request.numbers(field)));
      }
    }
    return Table.of(columns);
  }

  /** To "file", or else as the reply's "text". */
  private static Message write(Message request) {
    Table table = fromMessage(request);
    Optional<String> format = request.optionalText("format");
    if (!request.has("file")) {
      StringWriter text = new StringWriter();
      try {
        write(table, "." + format.orElse("csv"), text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Message().put("text", text.toString());
    }
    Path file = Path.of(request.text("file"));
    String extension =
        format.isPresent()
            ? WholeFile.checkExtension(file, "format is " + format.get(), "." + format.get())
            : WholeFile.checkExtension(file, "Results are written as CSV or JSON", ".csv", ".json");
    WholeFile.replace(file, out -> write(table, extension, new OutputStreamWriter(out, UTF_8)));
    return new Message();
  }

  private static void write(Table table, String extension, Writer out) throws IOException {
    if (extension.equals(".json")) {
      table.writeJson(out);
    } else {
      table.writeCsv(out);
    }
    out.flush();
  }

  /** R's match() of "values" in "table", which are both text or both numbers. */
  private static Message match(Message request) {
    Map<Object, Integer> places = new HashMap<>();
    List<?> table = keys(request, "table");
    for (int i = 0; i < table.size(); i++) {
      places.putIfAbsent(table.get(i), i + 1);
    }
    return new Message()
        .putNumbers(
            "places",
            keys(request, "values"),
            value -> places.containsKey(value) ? places.get(value) : Double.NaN);
  }

  private static List<?> keys(Message request, String name) {
    // Adding zero makes -0 into 0, which Double tells apart.
    return request.isText(name)
        ? Arrays.asList(request.texts(name))
        : Arrays.stream(request.numbers(name)).mapToObj(value -> value + 0.0).toList();
  }
}
