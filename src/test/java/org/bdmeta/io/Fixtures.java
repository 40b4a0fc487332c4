package org.bdmeta.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.junit.jupiter.api.function.Executable;

/** The stroke data, and the checks that the reader's tests share. */
final class Fixtures {
  static final StudyReader READER = StudyReader.withDefaults();
  static final String STROKE = strokeText();

  private Fixtures() {}

  private static String strokeText() {
    try {
      return String.join("\n", Files.readAllLines(Path.of("examples/stroke.csv"))) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static StudyFile read(String text) {
    return read(READER, text);
  }

  static StudyFile read(StudyReader reader, String text) {
    return read(reader, text.getBytes(StandardCharsets.UTF_8));
  }

  static StudyFile read(StudyReader reader, byte[] bytes) {
    return reader.read(new ByteArrayInputStream(bytes), "test");
  }

  static List<String> labels(StudyFile file) {
    return IntStream.range(0, file.table().size()).mapToObj(file.table()::label).toList();
  }

  /** Compares with the clean file, split at its commas without the reader's help. */
  static void assertStroke(StudyFile file) {
    List<String[]> rows = STROKE.lines().map(line -> line.split(",")).toList();
    assertEquals(rows.stream().skip(1).map(row -> row[0]).toList(), labels(file));
    for (int i = 1; i < rows.get(0).length; i++) {
      int column = i;
      assertArrayEquals(
          rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray(),
          file.table().column(Role.parse(rows.get(0)[column])));
    }
  }

  static void refusal(Executable reading, String... parts) {
    assertMentions(List.of(assertThrows(InvalidInputException.class, reading).getMessage()), parts);
  }

  /** One of the messages has all the parts. */
  static void assertMentions(List<String> messages, String... parts) {
    assertTrue(
        messages.stream().anyMatch(message -> Stream.of(parts).allMatch(message::contains)),
        () -> "Expected " + List.of(parts) + " in " + messages);
  }

  /** The reader with every --column and --measure option of a message's first advice. */
  static StudyReader following(StudyReader reader, String hint, String... headers) {
    Matcher option =
        Pattern.compile("--(?:column ([\\w.]+)=(?:'([^']*)'|(\\S+))|measure (\\w+))")
            .matcher(hint.substring(0, hint.indexOf(" (in R")));
    StudyReader obedient = reader;
    int filled = 0;
    while (option.find()) {
      String header = option.group(2) == null ? option.group(3) : option.group(2);
      obedient =
          header == null
              ? obedient.withMeasure(Measure.parse(option.group(4)))
              : obedient.withColumn(
                  Role.parse(option.group(1)),
                  header.equals("HEADER") ? headers[filled++] : header);
    }
    assertEquals(headers.length, filled, hint);
    return obedient;
  }

  static String refusalOf(Executable reading) {
    return assertThrows(InvalidInputException.class, reading).getMessage();
  }
}
