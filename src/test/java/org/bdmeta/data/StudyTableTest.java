package org.bdmeta.data;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StudyTableTest {
  private static final double NA = Double.NaN;
  private static final StudyTable LABELS = StudyTable.empty().withLabels("A", "B", "C", "D");
  private static final StudyTable EFFECTS = LABELS.with(Role.YI, 1, 2, 4, 3);
  private static final StudyTable TABLE =
      EFFECTS.with(Role.SEI, 1, 2, 1, 3).with(Role.DF, 10, 20, 40, 50);
  private static final StudyTable ARMS =
      LABELS
          .with(Role.M1I, 5, 6, 7, 8)
          .with(Role.SD1I, 2, 2, 2, 2)
          .with(Role.N1I, 8, 8, 8, 8)
          .with(Role.M2I, 1, 1, 1, 1)
          .with(Role.SD2I, 2, 2, 2, 2)
          .with(Role.N2I, 8, 8, 8, 8);

  @ParameterizedTest
  @CsvSource({
    "SEI, 0, positive",
    "SEI, -1, positive",
    "SEI, Infinity, finite",
    "SEI, 1e-200, between",
    "SEI, 1e40, 1e30 times",
    "DF, 0, positive",
    "DF, -3, positive",
    "DF, Infinity, finite",
    "ETA, 0, positive",
    "ETA, 1e40, 1e30 times",
    "YI, -Infinity, finite",
    "YI, 1e200, between"
  })
  void impossibleValueNamesItsStudyAndRule(Role role, double value, String rule) {
    assertRefused(TABLE.with(role, 1, 1, value, 1)::toStudies, "Study 'C'", rule);
  }

  @Test
  void errorsNameTheLineAndHeaderOfAFile() {
    StudyTable table =
        ARMS.with(Role.SD2I, 1, -2, 1, 1)
            .withSource(new int[] {3, 4, 6, 7}, Map.of(Role.SD2I, "Control SD"));
    assertRefused(table::toStudies, "Line 4, study 'B'", "'Control SD' (sd2i) is -2");
  }

  @Test
  void unlabelledStudiesAreNamedByRow() {
    assertRefused(() -> Studies.of(new double[2], new double[] {1, 0}), "Study 2: sei is 0");
  }

  @ParameterizedTest
  @EnumSource(names = {"YI", "SEI"})
  void missingValueDropsItsStudy(Role role) {
    Studies studies = TABLE.with(role, 1, NA, 3, 4).toStudies();
    assertEquals(List.of("B"), studies.dropped());
    assertEquals(Optional.of("Dropped for a missing value: B."), studies.droppedNote());
    assertEquals(3, studies.size());
    assertEquals("C", studies.label(1));
    assertEquals(2, studies.row(1));
  }

  @Test
  void missingSummaryOrModeratorDropsItsStudy() {
    assertEquals(List.of("D"), ARMS.with(Role.N2I, 8, 8, 8, NA).toStudies().dropped());
    Studies moderated = TABLE.withModerator("dose", NA, 5, 7, 6).toStudies();
    assertEquals(List.of("A"), moderated.dropped());
    assertEquals(5, moderated.design(0, 1));
  }

  @Test
  void columnsMustHaveOneLength() {
    assertRefused(() -> TABLE.with(Role.SEI, 1, 2), "sei has length 2", "length 4");
    assertRefused(() -> TABLE.withModerator("dose", 1), "'dose' has length 1");
    assertRefused(() -> TABLE.groupBy(List.of("a")), "by has length 1");
  }

  @Test
  void needsOneMoreStudyThanCoefficients() {
    assertEquals(2, TABLE.with(Role.YI, 1, 2, NA, NA).toStudies().size());
    assertRefused(TABLE.with(Role.YI, 1, NA, NA, NA)::toStudies, "at least 2", "B, C, D");
    assertRefused(TABLE.withModerator("dose", 1, 2, NA, NA)::toStudies, "at least 3");
    assertRefused(() -> Studies.of(new double[0], new double[0]), "0 usable");
  }

  @Test
  void collinearModeratorsAreNamed() {
    StudyTable dosed = TABLE.withModerator("mg", 1, 2, 3, 5);
    assertRefused(
        dosed.withModerator("g", 7.001, 7.002, 7.003, 7.005)::toStudies, "collinear: 'g'", "mg");
    assertRefused(TABLE.withModerator("year", 3, 3, 3, 3)::toStudies, "'year' is the same");
    assertRefused(
        TABLE.withModerator("dose", 1, 2, Double.POSITIVE_INFINITY, 3)::toStudies, "'C'", "'dose'");
    assertRefused(() -> dosed.withModerator("mg", 1, 2, 3, 4), "Two terms are named 'mg'");
    assertRefused(TABLE.withoutIntercept()::toStudies, "no terms");
  }

  @Test
  void moderatorFarFromZeroIsNotCollinear() {
    StudyTable table = TABLE.withModerator("time", 1e9, 1e9 + 1, 1e9 + 2, 1e9 + 4);
    assertEquals(List.of("(Intercept)", "time"), table.toStudies().terms());
  }

  @Test
  void precisionIsGivenExactlyOnce() {
    assertEquals(3, EFFECTS.with(Role.VI, 1, 9, 1, 1).toStudies().standardError(1));
    assertRefused(TABLE.with(Role.VI, 1, 1, 1, 1)::toStudies, "Both sei", "vi");
    assertRefused(EFFECTS::toStudies, "lack sei");
    assertRefused(LABELS.with(Role.RI, 0, 0, 0, 0)::toStudies, "lack ni");
  }

  @Test
  void effectsComeFromYiUnlessAMeasureIsNamed() {
    assertEquals(new EffectSize(4, 1, 14), ARMS.effectSizes().get(0));
    StudyTable both = ARMS.with(Role.YI, 9, 9, 9, 9).with(Role.SEI, 1, 1, 1, 1);
    assertEquals(9, both.toStudies().effect(0));
    assertEquals(14, both.toStudies().degreesOfFreedom(0));
    assertEquals(4, both.withMeasure(Measure.MD).toStudies().effect(0));
  }

  @Test
  void givenDfAndEtaOverrideTheDefaults() {
    assertEquals(3, ARMS.with(Role.DF, 3, 3, 3, 3).toStudies().degreesOfFreedom(0));
    assertEquals(0.05, TABLE.toStudies().eta(1));
    assertEquals(7, TABLE.with(Role.ETA, 1, 7, 1, 1).toStudies().eta(1));
  }

  @Test
  void callersArraysAreNotShared() {
    double[] effects = {1, 2, 3, 4};
    StudyTable table = TABLE.with(Role.YI, effects);
    effects[0] = 99;
    table.column(Role.YI)[1] = 99;
    assertArrayEquals(new double[] {1, 2, 3, 4}, table.column(Role.YI));
  }

  @Test
  void groupsKeepTheOrderOfFirstAppearance() {
    Groups groups = TABLE.groupBy(Arrays.asList("z", null, "a", "z"));
    assertEquals(3, groups.size());
    assertEquals("z", groups.key(0));
    assertNull(groups.key(1));
    assertEquals("D", groups.studies(0).label(1));
    assertRefused(() -> groups.studies(1), "missing group: B");
    assertRefused(() -> groups.studies(2), "Too few studies");
  }

  @Test
  void limitsAreStated() {
    double[] many = new double[Studies.MAX_STUDIES + 1];
    assertRefused(() -> Studies.of(many, many), "at most 1000000 studies");
    assertRefused(
        () -> {
          StudyTable table = TABLE;
          for (int i = 0; i < Studies.MAX_COEFFICIENTS; i++) {
            table = table.withModerator("x" + i, 1, 2, 3, i);
          }
        },
        "at most 200 coefficients");
  }

  @Test
  void namesAreReadInAnyCase() {
    assertEquals(Role.SD1I, Role.parse(" Sd1i"));
    assertEquals(Measure.SMD, Measure.parse("smd"));
    assertRefused(() -> Role.parse("sd"), "Unknown role 'sd'", "sd1i");
    assertRefused(() -> Measure.parse("d"), "Unknown measure 'd'", "SMD");
  }
}
