package org.bdmeta.r;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;

/** A file as the columns of a data frame. */
final class Reading {
  private Reading() {}

  static void addTo(Operations operations) {
    operations
        .add("read", Reading::read)
        .add("effect_sizes", request -> Inputs.effectSizes(Inputs.table(request), new Message()));
  }

  static Message read(Message request) {
    StudyReader reader = reader(request);
    String name = request.text("file");
    StudyFile file =
        name.equals("-") ? reader.read(System.in, "standard input") : reader.read(Path.of(name));
    StudyTable table = file.table();
    Message reply = Inputs.columns(table);
    List<String> warnings = new ArrayList<>(file.warnings());
    reply.putMeasure(table.measure());
    try {
      Message checked = Inputs.effectSizes(table, new Message());
      if (!table.has(Role.YI) || table.measure().filter(m -> isComputed(m, table)).isPresent()) {
        List.of("yi", "sei", "df").forEach(role -> reply.put(role, checked.numbers(role)));
      }
    } catch (InvalidInputException e) {
      // As on the command line, a bad study spoils only its own outcome.
      if (file.groups().isEmpty()) {
        throw e;
      }
      warnings.add(e.getMessage() + " Then add the effects with effect_sizes().");
    }
    file.groups().ifPresent(groups -> reply.put("revman_outcome", groups));
    List<String> headers = new ArrayList<>();
    file.otherText().forEach((header, text) -> reply.put(nextField(headers, header), text));
    file.otherNumbers()
        .forEach((header, numbers) -> reply.put(nextField(headers, header), numbers));
    return reply.put("headers", headers).put("messages", file.messages()).put("warnings", warnings);
  }

  private static boolean isComputed(Measure measure, StudyTable table) {
    return !measure.summaries().isEmpty() && measure.summaries().stream().allMatch(table::has);
  }

  private static String nextField(List<String> headers, String header) {
    headers.add(header);
    return "column" + headers.size();
  }

  private static StudyReader reader(Message request) {
    StudyReader reader = StudyReader.withDefaults().withOtherColumns();
    List<String> roles = request.names("roles");
    for (int i = 0; i < roles.size(); i++) {
      reader = reader.withColumn(Role.parse(roles.get(i)), request.names("columns").get(i));
    }
    reader =
        request.optionalText("measure").map(Measure::parse).map(reader::withMeasure).orElse(reader);
    reader = request.optionalText("sheet").map(reader::withSheet).orElse(reader);
    reader = request.optionalText("encoding").map(reader::withEncoding).orElse(reader);
    reader = request.has("sep") ? reader.withSeparator(character(request, "sep")) : reader;
    return request.has("dec") ? reader.withDecimalMark(character(request, "dec")) : reader;
  }

  private static char character(Message request, String name) {
    String text = request.text(name);
    if (text.length() != 1) {
      throw new InvalidInputException(name + " is '" + text + "'. Give one character.");
    }
    return text.charAt(0);
  }
}
