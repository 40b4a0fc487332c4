package org.bdmeta.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.io.StudyReader;

/** The options that say how to read a file. */
final class ReaderOptions {
  final Flag<List<String>> moderators;
  final Flag<String> groups;
  final Flag<String> subgroups;
  private final Flag<List<String>> outcomes;
  private final Flag<String> measure;
  private final Flag<List<String>> columns;
  private final Flag<String> sheet;
  private final Flag<String> separator;
  private final Flag<Character> decimalMark;
  private final Flag<String> encoding;

  ReaderOptions(Flags flags) {
    moderators = flags.several("--mods A,B", String.class, "The columns of moderators.");
    groups = flags.one("--by HEADER", String.class, "One analysis for each value.");
    subgroups =
        flags.one(
            "--subgroup HEADER", String.class, "Each level, the total, and a test of differences.");
    outcomes =
        flags.several(
            "--outcomes A,B", String.class, "Of a RevMan file: all, or numbers such as 1.1,2.3.");
    measure =
        flags.one(
            "--measure M",
            String.class,
            "The measure to compute, or the scale of given effects: "
                + Flags.names(List.of(Measure.values()))
                + ".");
    columns =
        flags.repeated(
            "--column ROLE=HEADER",
            "Give a column its role: " + Flags.names(List.of(Role.values())) + ".");
    sheet = flags.one("--sheet NAME", String.class, "The sheet of a workbook.");
    separator = flags.one("--sep C", String.class, "The separator, or 'tab'.");
    decimalMark = flags.one("--decimal C", Character.class, "The decimal mark: '.' or ','.");
    encoding = flags.one("--encoding NAME", String.class, "Such as windows-1250.");
  }

  List<Flag<?>> all() {
    return List.of(
        moderators,
        groups,
        subgroups,
        outcomes,
        measure,
        columns,
        sheet,
        separator,
        decimalMark,
        encoding);
  }

  StudyReader reader() {
    StudyReader reader = withColumns();
    reader = moderators.isGiven() ? reader.withModerators(moderators.get()) : reader;
    reader = groups.isGiven() ? reader.withGroups(groups.get()) : reader;
    reader = subgroups.isGiven() ? reader.withSubgroups(subgroups.get()) : reader;
    reader = outcomes.isGiven() ? reader.withOutcomes(outcomes.get()) : reader;
    reader = measure.isGiven() ? reader.withMeasure(Measure.parse(measure.get())) : reader;
    reader = sheet.isGiven() ? reader.withSheet(sheet.get()) : reader;
    reader = separator.isGiven() ? reader.withSeparator(character(separator.get())) : reader;
    reader = decimalMark.isGiven() ? reader.withDecimalMark(decimalMark.get()) : reader;
    return encoding.isGiven() ? reader.withEncoding(encoding.get()) : reader;
  }

  private StudyReader withColumns() {
    StudyReader reader = StudyReader.withDefaults();
    Set<Role> given = EnumSet.noneOf(Role.class);
    for (String column : columns.or(List.of())) {
      int equals = column.indexOf('=');
      if (equals < 0) {
        throw new InvalidInputException(
            "--column is '" + column + "'. Write ROLE=HEADER, as in --column yi=gain.");
      }
      Role role = Role.parse(column.substring(0, equals));
      if (!given.add(role)) {
        throw new InvalidInputException("--column gives " + role + " twice. Keep one.");
      }
      reader = reader.withColumn(role, column.substring(equals + 1));
    }
    return reader;
  }

  private static char character(String separator) {
    if (separator.equals("tab") || separator.equals("\\t")) {
      return '\t';
    }
    if (separator.length() != 1) {
      throw new InvalidInputException("--sep is '" + separator + "'. Give one character, or tab.");
    }
    return separator.charAt(0);
  }
}
