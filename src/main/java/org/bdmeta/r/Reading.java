package org.bdmeta.r;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/** A file as the columns of a data frame. */
final class Reading {
  /**
   * Headers that a column without a role must not keep, as it would pass for that role. Those after
   * ni are heeded beside effects only where they reproduce them.
   */
  private static final List<String> RESERVED =
      EnumSet.range(Role.STUDY, Role.NI).stream().map(Role::toString).toList();

  /** RevMan's own subgroups, whatever its kind of file calls them. */
  private static final String SUBGROUP = "Subgroup";

  private Reading() {}

  static void addTo(Operations operations) {
    operations.add("read", Reading::read);
  }

  /** "headers" names the columns, which are numbered fields since a header could be anything. */
  static Message read(Message request) {
    // With RevMan's own subgroups and all their rows, since they may be asked for later.
    StudyFile file =
        file(
            request,
            reader ->
                (request.has("outcomes") ? reader.withWholeReview() : reader).withOtherColumns());
    StudyTable table = file.table();
    // As on the command line, a bad study spoils only its own outcome.
    if (file.groups().isEmpty()) {
      table.effectSizes();
    }
    StudyTable settled = table.withEffects();
    Frame frame = new Frame(Facts.put(settled, new Message()));
    file.groups().ifPresent(groups -> frame.add("revman_outcome", groups));
    if (request.has("subgroup")) {
      frame.add("subgroup", subgroups(table));
    }
    if (table.has(Role.STUDY)) {
      frame.add("study", rows(table, table::label));
    }
    addNumbers(table, settled, frame);
    int known = frame.headers.size();
    Map<String, List<String>> text = new LinkedHashMap<>(file.otherText());
    Map<String, double[]> numbers = file.otherNumbers();
    if (request.has("outcomes") && !request.has("subgroup") && table.hasSubgroups()) {
      text.put(SUBGROUP, subgroups(table));
      numbers.remove(SUBGROUP);
    }
    text.forEach(frame::add);
    numbers.forEach(frame::add);
    return frame
        .reply
        .put("headers", frame.headers)
        .put("known", known)
        .put("reserved", RESERVED)
        .put("table.warnings", settled.warnings())
        .put(
            "messages",
            Stream.concat(file.messages().stream(), table.effectWarnings().stream()).toList())
        .put("warnings", file.warnings());
  }

  /** Reads with the options that R gave, and then any more. */
  static StudyFile file(Message request, UnaryOperator<StudyReader> more) {
    StudyReader reader = more.apply(reader(request));
    String name = request.text("file");
    return name.equals("-") ? reader.read(System.in, "standard input") : reader.read(Path.of(name));
  }

  /**
   * The summaries, then the effects. Effects that a file gives ready for use keep their variances,
   * and the summaries beside them, which stay among the other columns, become facts.
   */
  private static void addNumbers(StudyTable table, StudyTable settled, Frame frame) {
    boolean isReady =
        table.has(Role.YI)
            && (table.has(Role.SEI) || table.has(Role.VI))
            && !Facts.areRevMans(frame.reply);
    for (Role role : Definitions.SUMMARIES) {
      if (settled.has(role) && isReady) {
        frame.reply.put("fact." + role, settled.column(role));
      } else if (settled.has(role)) {
        frame.add(role.toString(), settled.column(role));
      }
    }
    for (Role role : Definitions.EFFECTS) {
      if (role == Role.SEI && isReady && !table.has(Role.SEI)) {
        frame.add(Role.VI.toString(), variances(table.column(Role.VI), settled.column(Role.SEI)));
      } else if (settled.has(role)) {
        frame.add(role.toString(), settled.column(role));
      }
    }
  }

  /** The file's own digits, unless the standard errors were computed anew. */
  private static double[] variances(double[] given, double[] errors) {
    double[] variances = new double[given.length];
    Arrays.setAll(
        variances,
        row -> errors[row] == Math.sqrt(given[row]) ? given[row] : errors[row] * errors[row]);
    return variances;
  }

  private static List<String> subgroups(StudyTable table) {
    return rows(table, row -> table.subgroup(row).orElse(null));
  }

  private static List<String> rows(StudyTable table, IntFunction<String> cell) {
    return IntStream.range(0, table.size()).mapToObj(cell).toList();
  }

  private static final class Frame {
    final Message reply;
    final List<String> headers = new ArrayList<>();

    Frame(Message reply) {
      this.reply = reply;
    }

    void add(String header, List<String> text) {
      reply.put(nextField(header), text);
    }

    void add(String header, double[] numbers) {
      reply.put(nextField(header), numbers);
    }

    private String nextField(String header) {
      headers.add(header);
      return "column" + headers.size();
    }
  }

  private static StudyReader reader(Message request) {
    StudyReader reader = StudyReader.withDefaults();
    List<String> roles = request.names("roles");
    for (int i = 0; i < roles.size(); i++) {
      reader = reader.withColumn(Role.parse(roles.get(i)), request.names("columns").get(i));
    }
    reader =
        request.optionalText("measure").map(Measure::parse).map(reader::withMeasure).orElse(reader);
    reader = request.has("outcomes") ? reader.withOutcomes(request.names("outcomes")) : reader;
    reader = request.optionalText("subgroup").map(reader::withSubgroups).orElse(reader);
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
