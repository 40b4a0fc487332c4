package org.bdmeta.data;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GivenEffectsTest {
  private static final double NA = Double.NaN;
  private static final StudyTable ARMS =
      StudyTable.empty()
          .with(Role.M1I, 1, 2, 6)
          .with(Role.SD1I, 1, 1, 1)
          .with(Role.N1I, 50, 50, 50)
          .with(Role.M2I, 0, 0, 0)
          .with(Role.SD2I, 5, 5, 5)
          .with(Role.N2I, 4, 4, 40);
  private static final StudyTable COUNTS =
      StudyTable.empty()
          .with(Role.AI, 10, 20, 0)
          .with(Role.N1I, 50, 60, 70)
          .with(Role.CI, 25, 35, 6)
          .with(Role.N2I, 50, 60, 70);
  private static final StudyTable EFFECTS =
      StudyTable.empty().with(Role.YI, 1, 2, 9).with(Role.SEI, 1, 1, 1);

  /** The summaries with the effects of each row's measure beside them, rounded to four places. */
  private static StudyTable saved(StudyTable summaries, Measure... measures) {
    List<EffectSize> sizes =
        IntStream.range(0, 3)
            .mapToObj(
                row ->
                    summaries.withMeasure(measures[row % measures.length]).effectSizes().get(row))
            .toList();
    return summaries
        .with(
            Role.YI,
            sizes.stream().mapToDouble(size -> Math.rint(size.effect() * 1e4) / 1e4).toArray())
        .with(
            Role.VI,
            sizes.stream()
                .mapToDouble(size -> Math.rint(Math.pow(size.standardError(), 2) * 1e4) / 1e4)
                .toArray());
  }

  private static double[] degrees(StudyTable table) {
    return table.effectSizes().stream().mapToDouble(EffectSize::degreesOfFreedom).toArray();
  }

  private static String warnings(Studies studies) {
    return String.join(" ", studies.warnings());
  }

  @Test
  void roundedWelchVariancesGetSatterthwaitesDf() {
    // R: with(list(a = 1 / 50, b = 25 / 4), (a + b)^2 / (a^2 / 49 + b^2 / 3))
    assertEquals(3.019229, degrees(saved(ARMS, Measure.MD))[0], 1e-6);
    assertEquals(Optional.of(Measure.MD), saved(ARMS, Measure.MD).toStudies().measure());
  }

  /** The variances are those of escalc("MD", vtype = "HO"). */
  @Test
  void pooledVariancesGetTheirOwnDf() {
    StudyTable pooled = ARMS.with(Role.YI, 1, 2, 6).with(Role.VI, 0.6438, 0.6438, 0.5236);
    assertArrayEquals(new double[] {52, 52, 88}, degrees(pooled));
  }

  @Test
  void sampleSizesAloneGiveApproximateDf() {
    StudyTable table = EFFECTS.with(Role.N1I, 10, 20, NA).with(Role.N2I, 10, 20, 30);
    assertArrayEquals(new double[] {18, 38, NA}, degrees(table));
    assertMentions(
        table.withEffects().toStudies().approximationNote().orElseThrow(), "sample sizes");
  }

  @Test
  void sizesThatMayBeStaleMustGiveTheVariances() {
    List<EffectSize> sizes = ARMS.withMeasure(Measure.SMD).effectSizes();
    StudyTable effects =
        StudyTable.empty()
            .with(Role.YI, sizes.stream().mapToDouble(EffectSize::effect).toArray())
            .with(Role.SEI, sizes.stream().mapToDouble(EffectSize::standardError).toArray())
            .withRowMeasures(Collections.nCopies(3, Measure.SMD));
    assertArrayEquals(new double[] {52, 52, 88}, degrees(effects.withPossibleSizes(54, 54, 90)));
    assertArrayEquals(new double[] {NA, NA, NA}, degrees(effects.withPossibleSizes(90, 54, 54)));
  }

  @Test
  void givenEffectsAreNeverReplacedUnsaid() {
    Studies studies =
        ARMS.with(Role.YI, 9, 9, 9)
            .with(Role.SEI, 1, 1, 1)
            .with(Role.DF, 7, 7, 7)
            .withMeasure(Measure.MD)
            .toStudies();
    assertEquals(1, studies.effect(0));
    assertEquals(3.019229, studies.degreesOfFreedom(0), 1e-6);
    assertMentions(warnings(studies), "yi is not used");
  }

  @Test
  void givenEffectsWinOverCounts() {
    Studies studies =
        COUNTS.with(Role.YI, 1, 2, 3).with(Role.SEI, 1, 1, 1).withMeasure(Measure.RR).toStudies();
    assertEquals(1, studies.effect(0));
    assertEquals(Optional.empty(), studies.counts(0));
  }

  @Test
  void effectsNeverTakeAnotherMeasuresName() {
    assertRefused(
        EFFECTS.withRowMeasures(Collections.nCopies(3, Measure.RD)).withMeasure(Measure.RR)
            ::toStudies,
        "\"RR\"",
        "computed as RD");
    assertRefused(saved(COUNTS, Measure.RD).withMeasure(Measure.HR)::toStudies, "computed as RD");
    assertEquals(
        Math.log(0.4),
        saved(COUNTS, Measure.RD).withMeasure(Measure.RR).toStudies().effect(0),
        1e-15);
    assertEquals(
        Optional.of(Measure.HR),
        EFFECTS
            .withRowMeasures(Collections.nCopies(3, Measure.LOG))
            .withMeasure(Measure.HR)
            .toStudies()
            .measure());
  }

  @Test
  void differentMeasuresAreNotPooled() {
    StudyTable mixed = saved(ARMS, Measure.MD, Measure.MD, Measure.SMD);
    assertRefused(mixed::toStudies, "MD in Study 1", "SMD in Study 3");
    StudyTable mislabelled = mixed.withRowMeasures(Collections.nCopies(3, Measure.MD));
    assertRefused(mislabelled::toStudies, "different measures");
    assertEquals(
        Optional.of(Measure.SMD),
        mislabelled.groupBy(List.of("a", "a", "b")).usableStudies(1).measure());
    assertRefused(
        EFFECTS.withRowMeasures(List.of(Measure.OR, Measure.OR, Measure.RD))::toStudies,
        "(OR, RD)");
  }

  @Test
  void aBlankedEffectStaysOut() {
    StudyTable written = COUNTS.withEffects();
    double[] effects = written.column(Role.YI);
    effects[0] = NA;
    Studies studies = written.with(Role.YI, effects).toStudies();
    assertEquals(List.of("Study 1"), studies.dropped());
    assertEquals(2, studies.on(Measure.PETO).size());
    assertEquals(2, studies.asInRevMan().size());
  }

  @Test
  void aMissingDfCostsOnlyTheMethodsThatUseIt() {
    Studies studies =
        EFFECTS
            .with(Role.DF, 10, 10, NA)
            .withSource(new int[] {2, 3, 4}, Map.of(Role.DF, "dof"))
            .toStudies();
    assertEquals(3, studies.size());
    assertEquals(List.of(), studies.warnings());
    assertEquals(2, studies.withDegreesOfFreedom().size());
    assertMentions(warnings(studies.withDegreesOfFreedom()), "'dof'", "Study 3");
  }

  @Test
  void theLimitsTellRatiosFromLogarithms() {
    StudyTable ratios =
        StudyTable.empty()
            .with(Role.YI, 0.5, 2)
            .with(Role.CI_LB, 0.25, 1.01)
            .with(Role.CI_UB, 1, 3.96)
            .withMeasure(Measure.HR);
    assertEquals(Math.log(0.5), ratios.toStudies().effect(0));
    assertEquals(List.of(), ratios.toStudies().warnings());
    StudyTable logarithms = ratios.with(Role.CI_LB, -0.5, 1).with(Role.CI_UB, 1.5, 3);
    assertEquals(0.5, logarithms.toStudies().effect(0));
    assertEquals(1 / 1.959963984540054, logarithms.toStudies().standardError(0), 1e-14);
  }
}
