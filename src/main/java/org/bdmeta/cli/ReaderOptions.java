package org.bdmeta.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.io.StudyReader;
import picocli.CommandLine.Option;

/** The options that say how to read a file. */
final class ReaderOptions {
  @Option(names = "--mods", split = ",", paramLabel = "HEADER", description = "Moderators.")
  List<String> moderators;

  @Option(names = "--by", paramLabel = "HEADER", description = "One analysis for each value.")
  String groups;

  @Option(
      names = "--measure",
      paramLabel = "M",
      description = "MD, SMD or ZCOR; or for given effects OR, RR, HR, IRR, ROM or LOG.")
  String measure;

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADER",
      description =
          "Give a column its role: study, yi, sei, vi, df, eta, m1i, sd1i, n1i, m2i, sd2i, n2i, ri"
              + " or ni.")
  List<String> columns;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  String sheet;

  @Option(names = "--sep", paramLabel = "C", description = "The separator, or 'tab'.")
  String separator;

  @Option(names = "--decimal", paramLabel = "C", description = "The decimal mark: '.' or ','.")
  Character decimalMark;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  String encoding;

  StudyReader reader() {
    StudyReader reader = columns == null ? StudyReader.withDefaults() : withColumns();
    reader = moderators == null ? reader : reader.withModerators(moderators);
    reader = groups == null ? reader : reader.withGroups(groups);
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
