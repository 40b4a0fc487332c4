package org.bdmeta.data;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
  private static final double NA = Double.NaN;
  private static final StudyTable COUNTS =
      StudyTable.empty()
          .withLabels("Plain", "Zero", "None", "All", "Too many")
          .with(Role.AI, 12, 0, 0, 10, 31)
          .with(Role.N1I, 110, 40, 20, 10, 30)
          .with(Role.CI, 21, 4, 0, 30, 3)
          .with(Role.N2I, 108, 38, 25, 30, 30);

  private static StudyTable one(Measure measure, String summaries) {
    StudyTable table = StudyTable.empty().withMeasure(measure);
    String[] values = summaries.split(" ", -1);
    for (int i = 0; i < values.length; i++) {
      table = table.with(measure.summaries().get(i), Double.parseDouble(values[i]));
    }
    return table;
  }

  /** metafor 3.8-1: escalc, with add = 0 for PETO. */
  @ParameterizedTest
  @CsvSource({
    "RR, 12 110 21 108, -0.577964926604, 0.112602212602, 216",
    "OR, 12 110 21 108, -0.678675147951, 0.152650715459, 216",
    "RD, 12 110 21 108, -0.085353535354, 0.002333877710, 216",
    "RR, 0 40 4 38, -2.247234997911, 2.172190952679, 76",
    "OR, 0 40 4 38, -2.357567227411, 2.275899087493, 76",
    "PETO, 0 40 4 38, -2.135846372688, 1.041225106686, 76",
    "PLO, 14 120, -2.024381764497, 0.080862533693, 119",
    "PLO, 0 12, -3.218875824868, 2.080000000000, 11",
    "ROM, 14 3 8 11 4 9, 0.241162056817, 0.020432174247, 15",
    "MC, 21.9 4.6 21.4 4.2 0.5 18, 0.500000000000, 1.082222222222, 17",
    "SMCC, 21.9 4.6 21.4 4.2 0.5 18, 0.108200583999, 0.055880760177, 17",
  })
  void effectsAreMetafors(
      Measure measure, String summaries, double effect, double variance, double df) {
    EffectSize size = one(measure, summaries).effectSizes().get(0);
    assertEquals(effect, size.effect(), 1e-11);
    assertEquals(variance, Math.pow(size.standardError(), 2), 1e-11);
    assertEquals(df, size.degreesOfFreedom());
  }

  @ParameterizedTest
  @CsvSource({
    "RR, Plain Zero All",
    "OR, Plain Zero",
    "PETO, Plain Zero",
    "RD, Plain Zero None All"
  })
  void zerosFollowRevMan(Measure measure, String kept) {
    Studies studies = COUNTS.withMeasure(measure).toStudies();
    assertEquals(
        kept,
        String.join(" ", IntStream.range(0, studies.size()).mapToObj(studies::label).toList()));
    assertEquals(5 - studies.size(), studies.leftOut().size());
    assertMentions(String.join(" ", studies.warnings()), "more events than participants: Too many");
  }

  @Test
  void theHalvesMoveNeitherARiskDifferenceNorARatioOfOne() {
    assertEquals(-4.0 / 38, COUNTS.withMeasure(Measure.RD).toStudies().effect(1));
    assertEquals(0, COUNTS.toStudies().effect(2));
  }

  @Test
  void countsStayUncorrectedOnAnyMeasure() {
    Studies differences = COUNTS.withMeasure(Measure.RD).toStudies();
    assertEquals(Optional.of(new Counts(0, 40, 4, 34)), differences.counts(1));
    assertEquals(2, differences.on(Measure.PETO).size());
    assertEquals(4, COUNTS.toStudies().on(Measure.RD).size());
    assertRefused(() -> differences.on(Measure.MD), "m1i");
  }

  @Test
  void nonEventsAndStandardErrorsStandIn() {
    StudyTable cells =
        StudyTable.empty().with(Role.AI, 12).with(Role.BI, 98).with(Role.CI, 21).with(Role.DI, 87);
    assertEquals(COUNTS.effectSizes().get(0), cells.effectSizes().get(0));
    StudyTable errors =
        StudyTable.empty()
            .with(Role.M1I, 5)
            .with(Role.SE1I, 1)
            .with(Role.N1I, 9)
            .with(Role.M2I, 1)
            .with(Role.SE2I, 2)
            .with(Role.N2I, 16);
    assertEquals(EffectSize.meanDifference(5, 3, 9, 1, 8, 16), errors.effectSizes().get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "MD, 1 1 1 2 1 9, fewer than two",
    "SMD, 1 0 9 2 0 9, both SDs",
    "ROM, -1 1 9 2 1 9, below 0",
    "MC, 1 2 3 2 1 9, no variance",
    "PLO, 11 10, more events"
  })
  void aStudyWithoutAnEffectIsLeftOutWithItsReason(
      Measure measure, String summaries, String reason) {
    assertMentions(one(measure, summaries).usableStudies().leftOut().get(0).reason(), reason);
  }

  @Test
  void revManHasItsOwnHedgesG() {
    Studies own = one(Measure.SMD, "14 3 8 11 3 9").usableStudies().asInRevMan();
    assertEquals(56.0 / 59, own.effect(0), 1e-15);
    assertEquals(
        17.0 / 72 + Math.pow(56.0 / 59, 2) / 26.12, Math.pow(own.standardError(0), 2), 1e-15);
  }

  @Test
  void anImpossibleValueSpoilsAnAnalysisUnlessItIsRevMans() {
    StudyTable table = COUNTS.with(Role.AI, 12, -1, NA, 3, 4);
    assertRefused(table::toStudies, "'Zero'", "at least 0");
    RevManAnalysis published = new RevManAnalysis(Optional.empty(), false, "");
    Studies studies = table.withRevManAnalyses(Collections.nCopies(5, published)).toStudies();
    assertEquals(3, studies.size());
    assertMentions(String.join(" ", studies.warnings()), "ai is -1", "shows no total");
  }

  @Test
  void bdIsExactOnlyForDifferencesOfMeans() {
    assertEquals(
        Optional.empty(), one(Measure.MD, "14 3 8 11 3 9").usableStudies().approximationNote());
    assertMentions(COUNTS.toStudies().approximationNote().orElseThrow(), "RR", "approximation");
  }
}
