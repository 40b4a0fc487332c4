package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.READER;
import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.following;
import static org.bdmeta.io.Fixtures.refusal;
import static org.bdmeta.io.Fixtures.refusalOf;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Optional;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up sheets, each of a kind that reviewers keep. The expected values are metafor's DL. */
class ExtractionSheetsTest {
  private static Path sheet(String name) {
    return Path.of("src/test/resources/faults", name.contains(".") ? name : name + ".csv");
  }

  private static void assertPooled(StudyFile file, int k, double estimate, double error) {
    Studies studies = file.table().toStudies();
    Coefficient pooled = MetaAnalysis.withDefaults().fit(studies, Method.DL).coefficients().get(0);
    assertEquals(k, studies.size());
    assertEquals(estimate, pooled.estimate(), 1e-6);
    assertEquals(error, pooled.standardError(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "ratio_estimate_ci_se, 5, -0.279453, 0.089475",
    "subgroup_total_rows, 5, 0.258075, 0.130231",
    "summary_row, 5, 0.258075, 0.130231",
    "summary_row_ci, 5, 0.258075, 0.130231",
    "arms_with_se, 5, -1.260706, 0.490944",
    "binary_counts, 5, -0.299958, 0.157226",
    "proportions, 5, -1.619000, 0.262250",
    "hr_with_ci, 5, -0.280876, 0.089448",
    "md_with_ci, 5, -0.330369, 0.145461",
    "mean_sd_in_one_cell, 3, -1.624604, 0.793321",
    "sd_zero_one_arm, 4, -0.752207, 0.230852",
    "arm_of_one, 3, -0.621137, 0.277372",
    "sei_and_vi_agree, 4, 0.378670, 0.157373",
    "z_and_se, 5, 0.212101, 0.107537"
  })
  void needNoOptions(String name, int k, double estimate, double error) {
    assertPooled(READER.read(sheet(name)), k, estimate, error);
  }

  @ParameterizedTest
  @CsvSource({
    "hr_with_se, '', 5, -0.279453, 0.089475",
    "one_n_for_both_arms, '', 4, -8.105863, 3.256527",
    "arms_unknown_suffix, meand sdd nd mean sd n, 4, -8.105863, 3.256527"
  })
  void followingTheHintGivesTheRightResult(
      String name, String headers, int k, double estimate, double error) {
    String hint = refusalOf(() -> READER.read(sheet(name)));
    StudyReader reader =
        following(READER, hint, headers.isEmpty() ? new String[0] : headers.split(" "));
    assertPooled(reader.read(sheet(name)), k, estimate, error);
  }

  @Test
  void namingARatioDoesNotMakeItALogarithm() {
    StudyReader reader = READER.withColumn(Role.YI, "HR").withMeasure(Measure.HR);
    refusal(() -> reader.read(sheet("hr_with_se")), "holds ratios", "which scale");
    Studies own =
        reader.withColumn(Role.SE_RATIO, "SE").read(sheet("hr_with_se")).table().toStudies();
    assertEquals(Math.log(0.62), own.effect(0));
    assertEquals(0.18 / 0.62, own.standardError(0));
  }

  @Test
  void aCorrelationBetweenMeasurementsIsNotTheEffect() {
    Path pairs = sheet("prepost_correlation");
    assertEquals(Optional.of(Measure.MC), READER.read(pairs).table().measure());
    assertPooled(READER.withMeasure(Measure.SMCC).read(pairs), 5, 0.011282, 0.093125);
    refusal(() -> READER.withMeasure(Measure.SMD).read(pairs), "[MC, SMCC]");
  }

  @Test
  void aSheetThatIsPassedOverIsNamed() {
    Path workbook = sheet("two_sheets.xlsx");
    assertMentions(READER.read(workbook).warnings(), "Passed over", "'parallel'");
    StudyReader first = READER.withSheet("parallel");
    StudyReader told =
        following(first, refusalOf(() -> first.read(workbook)), "Score_treat", "Score_control");
    assertPooled(told.read(workbook), 3, 1.735324, 0.805072);
  }

  @Test
  void standardisedEffectsBesideArmsAreAWarning() {
    assertMentions(
        READER.read(sheet("g_beside_arms")).warnings(), "different scales", "yi='Hedges g'");
    assertPooled(
        READER.withColumn(Role.YI, "Hedges g").read(sheet("g_beside_arms")), 4, 0.316659, 0.129243);
  }
}
