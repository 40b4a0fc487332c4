package org.bdmeta.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;
import picocli.CommandLine.Option;

/** The options that say how to read a file. */
final class ReaderOptions {
  static final String FILE = "CSV, TSV, xlsx or RevMan; - for standard input.";

  @Option(names = "--mods", split = ",", paramLabel = "HEADER", description = "Moderators.")
  List<String> moderators;

  @Option(names = "--by", paramLabel = "HEADER", description = "One analysis for each value.")
  String groups;

  @Option(
      names = "--subgroup",
      paramLabel = "HEADER",
      description = "Each level, the total, and the test of their differences.")
  String subgroups;

  @Option(
      names = "--outcomes",
      split = ",",
      paramLabel = "N",
      description = "Of a RevMan file: all, or numbers such as 1.1,2.3.")
  List<String> outcomes;

  @Option(
      names = "--measure",
      paramLabel = "M",
      completionCandidates = Choices.Measures.class,
      description =
          "The measure to compute, or the scale of given effects: ${COMPLETION-CANDIDATES}.")
  String measure;

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADER",
      completionCandidates = Choices.Roles.class,
      description = "Give a column its role: ${COMPLETION-CANDIDATES}.")
  List<String> columns;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  String sheet;

  @Option(names = "--sep", paramLabel = "C", description = "The separator, or 'tab'.")
  String separator;

  @Option(names = "--decimal", paramLabel = "C", description = "The decimal mark: '.' or ','.")
  Character decimalMark;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  String encoding;

  /** Reads a file, and says what the reader decided and what it warns of. */
  StudyFile read(Path path, Terminal terminal) {
    return read(reader(), path, terminal);
  }

  static StudyFile read(StudyReader reader, Path path, Terminal terminal) {
    StudyFile file =
        path.toString().equals("-") ? reader.read(terminal.in(), nameOf(path)) : reader.read(path);
    file.messages().forEach(terminal.messages()::println);
    file.warnings().forEach(terminal::warn);
    return file;
  }

  static String nameOf(Path path) {
    return path.toString().equals("-") ? "standard input" : path.toString();
  }

  Studies readOneAnalysis(Path path, Terminal terminal) {
    if (groups != null || subgroups != null) {
      throw new InvalidInputException(
          "This takes one analysis. Remove --by and --subgroup, or use compare.");
    }
    StudyFile file = read(path, terminal);
    if (file.groups().isEmpty()) {
      return file.table().usableStudies();
    }
    Groups analyses = file.table().groupBy(file.groups().get());
    if (analyses.size() > 1) {
      throw new InvalidInputException(
          "The file has "
              + analyses.size()
              + " outcomes, starting with '"
              + analyses.key(0)
              + "'. Choose one by its number, with --outcomes.");
    }
    return analyses.usableStudies(0);
  }

  StudyReader reader() {
    StudyReader reader = columns == null ? StudyReader.withDefaults() : withColumns();
    reader = moderators == null ? reader : reader.withModerators(moderators);
    reader = groups == null ? reader : reader.withGroups(groups);
    reader = subgroups == null ? reader : reader.withSubgroups(subgroups);
    reader = outcomes == null ? reader : reader.withOutcomes(outcomes);
    reader = measure == null ? reader : reader.withMeasure(Measure.parse(measure));
    reader = sheet == null ? reader : reader.withSheet(sheet);
    reader = separator == null ? reader : reader.withSeparator(separatorCharacter());
    reader = decimalMark == null ? reader : reader.withDecimalMark(decimalMark);
    return encoding == null ? reader : reader.withEncoding(encoding);
  }

  private StudyReader withColumns() {
    StudyReader reader = StudyReader.withDefaults();
    Set<Role> given = EnumSet.noneOf(Role.class);
    for (String column : columns) {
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

  private char separatorCharacter() {
    if (separator.equals("tab") || separator.equals("\\t")) {
      return '\t';
    }
    if (separator.length() != 1) {
      throw new InvalidInputException("--sep is '" + separator + "'. Give one character, or tab.");
    }
    return separator.charAt(0);
  }
}
