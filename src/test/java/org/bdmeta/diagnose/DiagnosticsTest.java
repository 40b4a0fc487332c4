package org.bdmeta.diagnose;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.Reference;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures are from regtest(model = "lm") and ranktest() of metafor 3.8-1. */
class DiagnosticsTest {
  private static final double[] TIED_EFFECTS = {1, 1, 2, 5, 3, 3, 3, 9};
  private static final double[] TIED_ERRORS = {1, 1, 1, 2, 2, 2, 2, 4};

  @ParameterizedTest
  @CsvSource({
    "bcg, -1.401284079, 0.1887063905, 0.02564102564, 0.952361908",
    "molloy2014, 1.345034427, 0.1999987233, 0.1589972077, 0.391834002",
    "simulated30, 2.839406283, 0.008323779337, 0.1770114943, 0.1766361962"
  })
  void bothTestsAgreeWithMetafor(String name, double t, double eggerP, double tau, double beggP) {
    List<AsymmetryResult> tests = Asymmetry.tests(Reference.studies(name));
    assertEquals(t, tests.get(0).statistic(), 1e-8);
    assertEquals(eggerP, tests.get(0).pValue(), 1e-8);
    assertEquals(tau, tests.get(1).statistic(), 1e-8);
    assertEquals(beggP, tests.get(1).pValue(), 1e-8);
    assertEquals("", tests.get(0).note());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0x1p-200, 0x1p200})
  void tiesInBothRanksAreAllowedForInAnyUnit(double unit) {
    Studies studies = Studies.of(times(TIED_EFFECTS, unit), times(TIED_ERRORS, unit));
    AsymmetryResult begg = Asymmetry.begg(studies);
    assertEquals(0.889756521, begg.statistic(), 1e-9);
    assertEquals(0.007024417745, begg.pValue(), 1e-9);
    assertMentions(begg.note(), "fewer than ten");
    assertEquals(
        Asymmetry.egger(Studies.of(TIED_EFFECTS, TIED_ERRORS)).statistic(),
        Asymmetry.egger(studies).statistic(),
        1e-9);
  }

  @Test
  void aTestThatCannotBeMadeSaysWhy() {
    double[] rising = {1, 2, 3, 4};
    double[] level = {2, 2, 2, 2};
    assertUndefined(Asymmetry.egger(Studies.of(rising, level)), "standard errors are all equal");
    assertUndefined(Asymmetry.begg(Studies.of(level, rising)), "effects are all equal");
    assertUndefined(Asymmetry.egger(Studies.of(rising, rising)), "exactly");
    StudyTable explained =
        StudyTable.empty()
            .with(Role.YI, 1, 5, 2, 7)
            .with(Role.SEI, rising)
            .withModerator("x", rising);
    assertUndefined(Asymmetry.egger(explained.toStudies()), "moderators explain");
  }

  @Test
  void studiesAreOrderedByTheirYearsOnlyIfEachHasOne() {
    StudyTable table = StudyTable.empty().with(Role.YI, 1, 2, 3).with(Role.SEI, 2, 3, 1);
    Studies dated = table.withLabels("B 2004a", "NCT01999 1998", "A 2004b").toStudies();
    assertEquals(List.of(1, 0, 2), rowsOf(Cumulative.byYearInLabel(dated).orElseThrow()));
    assertTrue(
        Cumulative.byYearInLabel(table.withLabels("B 2004", "C 1998/2001", "A 2004").toStudies())
            .isEmpty());
    assertEquals(List.of(2, 0, 1), rowsOf(Cumulative.byPrecision(dated)));
    assertRefused(() -> Cumulative.ordered(dated, 1, Double.NaN, 2), "missing", "NCT01999");
  }

  private static void assertUndefined(AsymmetryResult test, String reason) {
    assertEquals(Double.NaN, test.pValue());
    assertMentions(test.note(), reason);
  }

  private static List<Integer> rowsOf(Studies studies) {
    return IntStream.range(0, studies.size()).mapToObj(studies::row).toList();
  }

  private static double[] times(double[] values, double unit) {
    return Arrays.stream(values).map(value -> value * unit).toArray();
  }
}
