package org.bdmeta.io.internal.layout;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.Header;

/**
 * The refusal of a file in which no shape is complete. People follow hints to the letter, so it
 * offers the shape that the headers most resemble, with every one of its roles.
 */
final class ShapeHint {
  private final RoleFinder finder;
  private final Header header;
  private final Map<Statistic, Integer> resembling = new EnumMap<>(Statistic.class);
  private final Shape closest;

  ShapeHint(RoleFinder finder, ShapeChoice choice) {
    this.finder = finder;
    header = finder.header();
    Stream.of(Statistic.values())
        .forEach(statistic -> resembling.put(statistic, statistic.columnsIn(header).size()));
    List<Shape> allowed = choice.allowed();
    // The reduction keeps the first of equals, which is the preferred one.
    closest =
        finder.isBeforeAndAfter() && allowed.contains(Shape.PAIRS) && !finder.has(Role.YI)
            ? Shape.PAIRS
            : allowed.stream()
                .reduce(
                    (best, next) ->
                        resemblance(next) > Math.max(0, resemblance(best)) ? next : best)
                .orElseThrow();
  }

  /** Whether the headers look like those of studies, but for a few. */
  boolean isClose() {
    return resemblance(closest) >= 2;
  }

  /** The columns that fit its roles, less half of those that it would lack. */
  private double resemblance(Shape shape) {
    List<Role> roles = roles(shape);
    int fitting = 0;
    int sizes = 0;
    for (Statistic statistic : Statistic.values()) {
      List<Role> own = roles.stream().filter(statistic::isHeldBy).toList();
      int count =
          (int)
              Math.min(
                  own.size(),
                  Math.max(resembling.get(statistic), own.stream().filter(finder::has).count()));
      fitting += count;
      sizes += statistic == Statistic.SIZE ? count : 0;
    }
    // Sheets of every kind have one sample size, and a cohort's has its cases too.
    boolean isChance = sizes < 2 && fitting <= sizes + (shape == Shape.COUNTS ? 1 : 0);
    return (isChance ? 0 : fitting) - (roles.size() - fitting) / 2.0;
  }

  private List<Role> roles(Shape shape) {
    boolean hasErrors = resembling.get(Statistic.SE) >= 2 && resembling.get(Statistic.SD) == 0;
    boolean hasVariances =
        resembling.get(Statistic.VARIANCE) > 0 && resembling.get(Statistic.SE) == 0;
    Map<Role, Role> likelier =
        hasErrors
            ? Map.of(Role.SD1I, Role.SE1I, Role.SD2I, Role.SE2I)
            : hasVariances ? Map.of(Role.SEI, Role.VI) : Map.of();
    return shape.roles(finder).stream()
        .map(role -> finder.has(role) ? role : likelier.getOrDefault(role, role))
        .toList();
  }

  InvalidInputException refusal() {
    List<Role> roles = roles(closest);
    if (IntStream.range(0, header.width()).filter(this::isMedian).count() >= 2) {
      return new InvalidInputException(
          finder.lacking(roles(Shape.ARMS))
              + " The file seems to give each arm's median, which is not pooled. Give each arm's"
              + " mean, SD and size, as reported or as you estimate them, and add "
              + finder.options(roles(Shape.ARMS))
              + ".");
    }
    return new InvalidInputException(
        finder.lacking(roles)
            + (resemblance(closest) > 0 ? " The file seems to give " : " If the file gives ")
            + closest.description
            + advice(roles)
            + (Shape.CORRELATION.isCompleteIn(finder)
                ? " If "
                    + Wording.quote(finder.name(Role.RI))
                    + " is the effect, and no correlation between two measurements, add "
                    + Wording.measure(Measure.ZCOR)
                    + " instead."
                : "")
            + " A row may instead give "
            + Stream.of(Shape.values())
                .filter(shape -> shape != closest && shape != Shape.MEANS)
                .map(
                    shape ->
                        shape.description
                            + " "
                            + shape.usualRoles.toString().replace('[', '(').replace(']', ')'))
                .collect(Collectors.joining("; or "))
            + "."
            + (header.width() == 1
                ? " If the line holds several headers, give the separator with "
                    + Wording.SEPARATOR
                    + "."
                : ""));
  }

  /** A median age or follow-up describes the participants, in sheets of every kind. */
  private boolean isMedian(int column) {
    return header.key(column).contains("median")
        && !header.key(column).matches(".*(age|follow|bmi).*");
  }

  private String advice(List<Role> roles) {
    boolean twoArms = closest == Shape.ARMS || closest == Shape.COUNTS;
    boolean hasOneSize = finder.has(Role.NI) && resembling.get(Statistic.SIZE) <= 1;
    if (twoArms
        && hasOneSize
        && roles.stream().allMatch(role -> finder.has(role) != Statistic.SIZE.isHeldBy(role))) {
      Map<Role, String> headers = new LinkedHashMap<>();
      roles.forEach(role -> headers.put(role, finder.name(finder.has(role) ? role : Role.NI)));
      return ". If "
          + Wording.quote(finder.name(Role.NI))
          + " is the size of each arm, and not of both together, add "
          + Wording.columns(headers)
          + ". Otherwise give each arm's size a column.";
    }
    String add = ": add " + finder.options(roles) + ".";
    if (closest == Shape.PAIRS) {
      return add
          + " Measurement 1 is the later one. If no correlation is reported, add a column with an"
          + " assumed one.";
    }
    return twoArms
        ? add
            + " Arm 1 is the treated arm, both arms stand in one row, and a size counts"
            + " participants, not person-years."
        : add;
  }
}
