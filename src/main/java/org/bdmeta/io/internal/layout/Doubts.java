package org.bdmeta.io.internal.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;

/** The signs that columns which can be read are not what they were taken for. */
final class Doubts {
  /** One scale's SDs differ between trials by up to about ten times. */
  private static final double SD_RATIO_OF_SCALES = 20;

  private static final double COMMONLY_ASSUMED = 0.5;

  private static final List<Statistic> SPREADS =
      List.of(Statistic.SD, Statistic.SE, Statistic.VARIANCE);

  private final RoleFinder finder;
  private final ReaderLog notes;

  Doubts(RoleFinder finder, ReaderLog notes) {
    this.finder = finder;
    this.notes = notes;
  }

  /** An SD, a standard error and a variance look alike, and give very different results. */
  void checkSpreads(List<Role> roles) {
    Map<Role, String> assumed = new LinkedHashMap<>();
    for (Role role : roles) {
      Statistic taken =
          SPREADS.stream().filter(spread -> spread.isHeldBy(role)).findFirst().orElse(null);
      int column = finder.preferred(role).get(0);
      if (taken == null || CompoundRoles.says(taken, finder.header(), column)) {
        continue;
      }
      String name = Wording.quote(finder.name(role));
      if (finder.isNamed(role)) {
        SPREADS.stream()
            .filter(
                other ->
                    other.isIn(finder.name(role)) && !finder.header().hasKeys("ne", "me", "se"))
            .findFirst()
            .ifPresent(
                other ->
                    notes.warn(
                        "Column "
                            + name
                            + " is read as "
                            + role
                            + ", but its header says "
                            + other
                            + ". An arm's SD is sd1i or sd2i, and its standard error se1i or se2i;"
                            + " an effect's standard error is sei, and its variance vi."));
      } else if (finder.parts().containsKey(role) && taken == Statistic.SD) {
        assumed.put(role == Role.SD1I ? Role.M1I : Role.M2I, finder.name(role));
        assumed.put(role == Role.SD1I ? Role.SE1I : Role.SE2I, finder.name(role));
      }
    }
    if (!assumed.isEmpty()) {
      notes.warn(
          "The second number in the cells of "
              + Wording.quoteAll(new LinkedHashSet<>(assumed.values()))
              + " is read as an SD. If it is a standard error, add "
              + Wording.columns(assumed)
              + ".");
    }
  }

  /** For mean differences that nobody asked for. */
  void checkOneScale(StudyTable arms, boolean isOneAnalysis) {
    String cure = " For standardised differences, add " + Wording.measure(Measure.SMD);
    if (finder.has(Role.YI) && EffectName.of(finder.name(Role.YI)).is(Measure.SMD)) {
      notes.warn(
          "Raw mean differences are pooled, but the file has standardised ones in "
              + Wording.quote(finder.name(Role.YI))
              + ", so the studies may be on different scales."
              + cure
              + "; for the file's own, "
              + finder.option(Role.YI)
              + ".");
    } else if (isOneAnalysis && arms.has(Role.SD1I) && arms.has(Role.SD2I)) {
      double[] first = arms.column(Role.SD1I);
      double[] second = arms.column(Role.SD2I);
      DoubleSummaryStatistics sds =
          IntStream.range(0, first.length)
              .mapToDouble(row -> first[row] + second[row])
              .filter(sum -> sum > 0)
              .summaryStatistics();
      if (sds.getMax() > SD_RATIO_OF_SCALES * sds.getMin()) {
        notes.warn(
            "Raw mean differences are pooled, but some studies' SDs are "
                + Math.round(sds.getMax() / sds.getMin())
                + " times others', so they may be on different scales."
                + cure
                + ".");
      }
    }
  }

  /** For correlations that nobody asked for. */
  void checkObserved(StudyTable table) {
    double[] values = Arrays.stream(table.column(Role.RI)).filter(r -> !Double.isNaN(r)).toArray();
    if (values.length >= 3 && Arrays.stream(values).distinct().count() == 1) {
      throw new InvalidInputException(
          "Column "
              + Wording.quote(finder.name(Role.RI))
              + " is "
              + values[0]
              + " in every study, so it is an assumed correlation and not the effect. For two"
              + " measurements of one group, add "
              + finder.options(Shape.PAIRS.roles(finder))
              + ". Otherwise name the effect's columns, or to pool these all the same, add "
              + Wording.measure(Measure.ZCOR)
              + ".");
    }
    if (values.length >= 3
        && 2 * Arrays.stream(values).filter(r -> r == COMMONLY_ASSUMED).count() > values.length) {
      notes.warn(
          "Column "
              + Wording.quote(finder.name(Role.RI))
              + " is pooled as the effect, though most of it is 0.5, the value often assumed"
              + " between two measurements.");
    } else if (Statistic.MEAN.columnsIn(finder.header()).size() >= 2
        && !Statistic.SD.columnsIn(finder.header()).isEmpty()) {
      notes.warn(
          "Column "
              + Wording.quote(finder.name(Role.RI))
              + " is pooled as the effect, though the file has means and SDs too. If it is the"
              + " correlation between two measurements, add "
              + finder.options(Shape.PAIRS.roles(finder))
              + ".");
    }
  }

  /** For proportions that nobody asked for: trials are also kept with a row for each arm. */
  void checkOneGroup(StudyTable table) {
    Optional<Integer> arm =
        Stream.of("trt", "treat", "treatment", "arm", "group", "grp", "intervention")
            .flatMap(key -> finder.header().withKey(key).stream())
            .findFirst();
    if (arm.isPresent()
        && 3 * IntStream.range(0, table.size()).mapToObj(table::label).distinct().count()
            <= 2L * table.size()) {
      throw new InvalidInputException(
          "Studies have several rows, and column "
              + Wording.quote(finder.header().name(arm.get()))
              + " may tell their arms apart. To compare arms, give each study one row with both"
              + " (ai, n1i, ci, n2i). To pool the rows' proportions, add "
              + Wording.measure(Measure.PLO)
              + ".");
    }
  }

  /** Adjusting for clusters also gives fractions, so they are no error. */
  void checkWholeEvents(StudyTable table) {
    Stream.of(Role.AI, Role.CI, Role.XI)
        .filter(
            role ->
                table.has(role)
                    && Arrays.stream(table.column(role)).anyMatch(events -> events % 1 > 0))
        .forEach(
            role ->
                notes.warn(
                    "Column "
                        + Wording.quote(finder.name(role))
                        + " is read as numbers of events, but has fractions. If they are rates or"
                        + " percentages, give the counts."));
  }
}
