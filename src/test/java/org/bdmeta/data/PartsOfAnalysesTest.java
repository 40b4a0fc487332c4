package org.bdmeta.data;

import static org.bdmeta.Refusals.assertMentions;
import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartsOfAnalysesTest {
  private static final StudyTable TABLE =
      StudyTable.empty()
          .withLabels("A", "B", "C", "D", "E", "F")
          .with(Role.YI, 1, 2, 3, 4, 5, Double.NaN)
          .with(Role.SEI, 1, 1, 1, 1, 1, 1);

  private static String labels(Studies studies) {
    return String.join("", IntStream.range(0, studies.size()).mapToObj(studies::label).toList());
  }

  @Test
  void aRowMayCountInItsSubgroupOrTheTotalAlone() {
    Studies total =
        TABLE
            .withSubgroups(Arrays.asList("y", "x", "y", "x", null, "z"))
            .withMemberships(
                Arrays.asList(
                    null, null, Membership.SUBGROUP_ONLY, Membership.TOTAL_ONLY, null, null))
            .toStudies();
    assertEquals("ABDE", labels(total));
    assertEquals(List.of("y", "x", "z"), List.copyOf(total.subgroups().keySet()));
    assertEquals(
        List.of("AC", "B", ""),
        total.subgroups().values().stream().map(PartsOfAnalysesTest::labels).toList());
    assertMentions(String.join(" ", total.warnings()), "in no subgroup: E.");
    assertEquals(List.of(), total.subgroups().get("x").warnings());
  }

  @Test
  void aLevelWithoutAUsableStudyHasNoTerm() {
    StudyTable table = TABLE.withFactor("site", List.of("b", "c", "b", "c", "c", "a"), List.of());
    Studies studies = table.toStudies();
    assertEquals(List.of("(Intercept)", "sitec"), studies.terms());
    assertEquals(1, studies.design(1, 1));
    assertMentions(String.join(" ", studies.warnings()), "compared with 'b'");
    assertEquals(List.of("siteb", "sitec"), table.withoutIntercept().toStudies().terms());
  }

  @Test
  void eachGroupHasItsOwnLevels() {
    Groups groups =
        TABLE
            .withFactor("site", List.of("c", "a", "c", "b", "b", "a"), List.of("c", "b", "a"))
            .groupBy(List.of("1", "1", "1", "2", "2", "2"));
    assertEquals(List.of("(Intercept)", "siteb", "sitea"), groups.terms());
    assertEquals(List.of("c", "a"), groups.studies(0).levels("site"));
    assertRefused(() -> groups.studies(1), "'site' is 'b' in every study");
  }

  @Test
  void aRowsWarningGoesToItsOwnAnalysisOnce() {
    Groups groups =
        TABLE
            .withWarning("All.")
            .withRowWarnings(Arrays.asList("First.", "First.", null, null, null, null))
            .groupBy(List.of("1", "1", "2", "2", "2", "3"));
    assertEquals(List.of("All.", "First."), groups.studies(0).warnings());
    assertEquals(List.of("All."), groups.studies(1).warnings());
  }

  @Test
  void studiesAreSelectedInAnyOrder() {
    assertEquals("DA", labels(TABLE.toStudies().select(3, 0)));
  }
}
