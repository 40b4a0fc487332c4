package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Method;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/**
 * Moderators from R. "moderators" names them, and the j-th is "moderator" + j: numbers, text, or a
 * factor's codes if there is a field "levels" + j. The fields of new data begin with "new.".
 */
final class Moderators {
  private static final String NEW = "new.";

  private Moderators() {}

  static void addTo(Operations operations) {
    operations
        .add("design", Moderators::design)
        .add("usable", Moderators::usableRows)
        .add("levels", Moderators::levels);
  }

  static StudyTable addTo(StudyTable bare, Message request) {
    StudyTable table = bare;
    List<String> names = request.has("moderators") ? request.names("moderators") : List.of();
    for (int j = 1; j <= names.size(); j++) {
      if (isCategory(request, "", j)) {
        List<String> cells = categories(request, "", j);
        Set<String> present = new HashSet<>(cells);
        List<String> order = request.has("levels" + j) ? request.names("levels" + j) : List.of();
        table =
            table.withFactor(
                names.get(j - 1), cells, order.stream().filter(present::contains).toList());
      } else {
        table = table.withModerator(names.get(j - 1), request.numbers("moderator" + j));
      }
    }
    return table;
  }

  /** The values of the studies' terms at each point of the new data, without the intercept. */
  static double[][] points(Message request, Studies studies) {
    List<String> terms = slopes(studies);
    double[][] points = new double[request.integer("points")][terms.size()];
    List<String> names = request.names(NEW + "moderators");
    int term = 0;
    for (int j = 1; j <= names.size(); j++) {
      String name = names.get(j - 1);
      List<String> levels = studies.levels(name);
      if (levels.isEmpty()) {
        if (isCategory(request, NEW, j)) {
          throw new InvalidInputException(name + " in newdata must be numeric. Convert it.");
        }
        double[] values = request.numbers(NEW + "moderator" + j);
        for (int point = 0; point < points.length; point++) {
          points[point][term] = values[point];
        }
        term++;
      } else {
        // Without an intercept, the first factor has a term for its first level too.
        int skipped = terms.get(term).equals(name + levels.get(0)) ? 0 : 1;
        List<String> cells = knownCategories(request, j, name, levels);
        for (String level : levels.subList(skipped, levels.size())) {
          for (int point = 0; point < points.length; point++) {
            String cell = cells.get(point);
            points[point][term] = cell == null ? Double.NaN : cell.equals(level) ? 1 : 0;
          }
          term++;
        }
      }
    }
    return points;
  }

  private static List<String> knownCategories(
      Message request, int j, String name, List<String> levels) {
    List<String> cells =
        isCategory(request, NEW, j)
            ? categories(request, NEW, j)
            : Printing.significant(request.numbers(NEW + "moderator" + j), 15);
    for (String cell : cells) {
      if (cell != null && !levels.contains(cell)) {
        throw new InvalidInputException(
            "newdata has the level '" + cell + "' of " + name + ", which no study has.");
      }
    }
    return cells;
  }

  /** The terms but the intercept, column by column, with NaN in the rows that are not used. */
  private static Message design(Message request) {
    StudyTable table = Inputs.table(request);
    Studies studies = table.usableStudies();
    List<String> terms = slopes(studies);
    int first = studies.terms().size() - terms.size();
    double[] design = new double[table.size() * terms.size()];
    Arrays.fill(design, Double.NaN);
    for (int term = 0; term < terms.size(); term++) {
      for (int study = 0; study < studies.size(); study++) {
        design[term * table.size() + studies.row(study)] = studies.design(study, first + term);
      }
    }
    return new Message().put("terms", terms).put("design", design);
  }

  /** The rows, from 1, that any of the methods can use in any group. */
  private static Message usableRows(Message request) {
    StudyTable table = Inputs.table(request);
    boolean needsDegrees =
        request.has("methods")
            && !request.names("methods").isEmpty()
            && Inputs.methods(request).stream().allMatch(Method::usesDegreesOfFreedom);
    UnaryOperator<Studies> narrowed =
        all -> needsDegrees && all.hasDegreesOfFreedom() ? all.withDegreesOfFreedom() : all;
    List<Studies> analyses = new ArrayList<>();
    if (request.has("by")) {
      Groups groups = Inputs.groups(request, table, request.texts("keys"));
      for (int group = 0; group < groups.size(); group++) {
        try {
          analyses.add(groups.usableStudies(group));
        } catch (InvalidInputException refused) {
          // The group has no usable row, and its result will say why.
        }
      }
    } else {
      analyses.add(table.usableStudies());
    }
    return new Message()
        .put(
            "rows",
            analyses.stream()
                .map(narrowed)
                .flatMapToInt(studies -> IntStream.range(0, studies.size()).map(studies::row))
                .mapToDouble(row -> row + 1)
                .toArray());
  }

  /** The levels that one moderator has, in order. Refuses a single one. */
  private static Message levels(Message request) {
    String name = request.text("moderators");
    List<String> cells = categories(request, "", 1);
    List<String> order = request.has("levels1") ? request.names("levels1") : List.of();
    // Twice, since there must be more studies than terms.
    List<String> twice =
        cells.stream()
            .distinct()
            .flatMap(cell -> Arrays.stream(new String[] {cell, cell}))
            .toList();
    double[] ones = new double[twice.size()];
    Arrays.fill(ones, 1);
    StudyTable table = StudyTable.empty().with(Role.YI, ones).with(Role.SEI, ones);
    return new Message()
        .put("levels", table.withFactor(name, twice, order).toStudies().levels(name));
  }

  private static List<String> slopes(Studies studies) {
    return studies.terms().subList(studies.hasIntercept() ? 1 : 0, studies.terms().size());
  }

  private static boolean isCategory(Message request, String prefix, int j) {
    return request.has(prefix + "levels" + j) || request.isText(prefix + "moderator" + j);
  }

  private static List<String> categories(Message request, String prefix, int j) {
    String field = prefix + "moderator" + j;
    if (request.isText(field)) {
      return Arrays.asList(request.texts(field));
    }
    List<String> levels = request.names(prefix + "levels" + j);
    return Arrays.stream(request.numbers(field))
        .mapToObj(code -> Double.isNaN(code) ? null : levels.get((int) code - 1))
        .toList();
  }
}
