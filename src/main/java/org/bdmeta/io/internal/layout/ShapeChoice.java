package org.bdmeta.io.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.table.Header;
import org.bdmeta.io.internal.table.ReadOptions;

/** Decides which of a file's columns give its effects, as docs/files.md lists the rules. */
final class ShapeChoice {
  private static final List<Shape> GIVEN = List.of(Shape.EFFECT, Shape.INTERVAL);
  private static final Set<Role> SIZES = Set.of(Role.N1I, Role.N2I, Role.NI);
  private static final Pattern TIME =
      Pattern.compile("(?:(?:pre|post)(?:test)?|baseline|before|after|change|diff|difference)\\d?");

  private final RoleFinder finder;
  private final Header header;
  private final Optional<Measure> measure;

  /** The roles that the user named, but for those that any shape may have. */
  private final List<Role> named;

  ShapeChoice(RoleFinder finder, ReadOptions options) {
    this.finder = finder;
    header = finder.header();
    measure = options.measure;
    named =
        options.columns.keySet().stream()
            .filter(role -> Stream.of(Shape.values()).anyMatch(shape -> shape.uses(role)))
            .toList();
  }

  /** Empty if no shape that the options allow is complete. */
  Optional<Shape> choice() {
    return allowed(shape -> shape.isCompleteIn(finder)).findFirst();
  }

  /** The shapes that the options and the headers allow, the preferred first. */
  List<Shape> allowed() {
    return allowed(shape -> true).toList();
  }

  /** The cheap test comes first, since every row that may be the header is tried. */
  private Stream<Shape> allowed(Predicate<Shape> test) {
    return named.isEmpty() && measure.isEmpty()
        ? byHeaders().filter(test).filter(this::isPlausible)
        : byOptions().stream().filter(test);
  }

  private List<Shape> byOptions() {
    if (named.stream().anyMatch(role -> Shape.INTERVAL.uses(role) || Shape.EFFECT.uses(role))) {
      boolean namesPrecision =
          named.stream().anyMatch(role -> role != Role.YI && Shape.EFFECT.uses(role));
      boolean namesLimits = named.contains(Role.CI_LB) || named.contains(Role.CI_UB);
      return namesPrecision ? List.of(Shape.EFFECT) : namesLimits ? List.of(Shape.INTERVAL) : GIVEN;
    }
    return measure.map(this::forMeasure).orElseGet(this::forNamedSummaries);
  }

  private List<Shape> forMeasure(Measure wanted) {
    Optional<Shape> own =
        Shape.of(wanted).filter(shape -> shape != Shape.ARMS || !finder.isBeforeAndAfter());
    if (own.isEmpty()) {
      return GIVEN;
    }
    Shape shape = own.get();
    boolean namesOtherEffect =
        finder.has(Role.YI)
            && EffectName.of(finder.name(Role.YI))
                .measure()
                .filter(found -> found != wanted)
                .isPresent();
    boolean isAskedFor =
        named.stream().anyMatch(role -> !SIZES.contains(role))
            || namesOtherEffect
            || (!wanted.isLogarithm() && shape.isSurelyIn(finder));
    Stream<Shape> shapes =
        isAskedFor || !finder.has(Role.YI)
            ? Stream.of(shape, Shape.EFFECT, Shape.INTERVAL)
            : Stream.of(Shape.EFFECT, Shape.INTERVAL, shape);
    return Stream.concat(
            shapes,
            Stream.of(Shape.MEANS).filter(means -> wanted == Measure.MD && isPlausible(means)))
        .toList();
  }

  private List<Shape> forNamedSummaries() {
    List<Shape> fitting =
        Stream.of(Shape.values())
            .filter(shape -> named.stream().allMatch(shape::uses))
            .filter(this::isPlausible)
            .toList();
    if (fitting.isEmpty()) {
      return byHeaders().filter(this::isPlausible).toList();
    }
    // Beside an effect, sample sizes may be named for the sake of its df.
    return SIZES.containsAll(named)
        ? Stream.concat(
                Stream.concat(
                    fitting.stream().filter(shape -> shape.isSurelyIn(finder)), GIVEN.stream()),
                fitting.stream())
            .distinct()
            .toList()
        : fitting;
  }

  private Stream<Shape> byHeaders() {
    boolean hasStoredEffects =
        finder.preferred(Role.YI).stream()
            .map(header::key)
            .anyMatch(ColumnNames.COMPUTED_EFFECTS::contains);
    Stream<Shape> sure =
        (hasStoredEffects
                ? Stream.of(Shape.EFFECT, Shape.ARMS, Shape.CORRELATION)
                : Stream.of(Shape.ARMS, Shape.EFFECT, Shape.CORRELATION))
            .filter(shape -> shape.isSurelyIn(finder));
    return Stream.concat(sure, Stream.of(Shape.values())).distinct();
  }

  /** A shape may be complete by chance, in a file that is about something else. */
  private boolean isPlausible(Shape shape) {
    return switch (shape) {
      case EFFECT, INTERVAL, COUNTS -> true;
      case ARMS -> !finder.isBeforeAndAfter();
      case MEANS ->
          !finder.isBeforeAndAfter()
              && Stream.of(Role.N1I, Role.N2I, Role.RI).noneMatch(finder::has);
      case PAIRS -> !(finder.has(Role.N1I) && finder.has(Role.N2I)) || finder.isBeforeAndAfter();
      case CORRELATION -> !hasRepeatedMeasurements();
      case PROPORTION -> finder.isNamed(Role.XI) || hasOnlyOneGroup();
    };
  }

  /** Then a correlation is that between the measurements, which is often just assumed. */
  private boolean hasRepeatedMeasurements() {
    return (finder.has(Role.M1I) && finder.has(Role.M2I))
        || (namesTime(Role.M1I) && namesTime(Role.M2I))
        || (finder.has(Role.RI) && Cells.key(finder.name(Role.RI)).contains("prepost"))
        || Statistic.SD.columnsIn(header).stream().map(header::name).anyMatch(ShapeChoice::hasTime);
  }

  /** Whether a header is just the time of this mean, as "pre" and "post1" are. */
  private boolean namesTime(Role mean) {
    return IntStream.range(0, header.width())
        .mapToObj(column -> header.key(column).replaceFirst("\\d$", "") + "mean")
        .anyMatch(key -> LooseNames.pairedRoleOf(key).equals(Optional.of(mean)));
  }

  private static boolean hasTime(String name) {
    return Cells.words(name).stream().anyMatch(TIME.asMatchPredicate());
  }

  /** A cohort's cases and size also stand beside its hazard ratio, whatever that is called. */
  private boolean hasOnlyOneGroup() {
    boolean namesProportion =
        IntStream.range(0, header.width())
            .anyMatch(column -> header.key(column).matches("prev.*|prop.*"));
    return Stream.of(Role.N1I, Role.N2I, Role.M1I).noneMatch(finder::has)
        && !(finder.has(Role.YI) && finder.name(Role.YI).length() > 1)
        && Statistic.EVENTS.columnsIn(header).size() <= 1
        && (namesProportion
            || Stream.of(Statistic.EFFECT, Statistic.LIMIT, Statistic.SE)
                .allMatch(other -> other.columnsIn(header).isEmpty()));
  }
}
