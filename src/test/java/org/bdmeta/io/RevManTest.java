package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.READER;
import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.labels;
import static org.bdmeta.io.Fixtures.read;
import static org.bdmeta.io.Fixtures.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.bdmeta.data.EffectSize;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.junit.jupiter.api.Test;

class RevManTest {
  /** metafor::escalc("SMD") of means 10 and 5, SDs 3 and 4, sizes 9 and 16. */
  private static final double HEDGES_G = 1.312715395;

  static final String VERSION_5 =
      """
      Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Effect Measure,Events 1,Mean 1,SD 1,Total 1,Events 2,Mean 2,SD 2,Total 2,Effect Estimate,SE,df
      1,0,0,Drug versus placebo,,,,,,,,,,,,,
      1,1,0,Death,DIC,OR,5,,,50,7,,,50,0.7,,0
      1,1,0,Abel,,,5,0,0,50,7,0,0,50,0.7,0.6,
      1,2,0,Pain,CON,MD,0,,,18,0,,,32,4,,1
      1,2,1,Overall,,,0,,,9,0,,,16,5,,0
      1,2,1,Abel,,,0,10,3,9,0,5,4,16,5,1.4,
      1,2,2,Children,,,0,,,9,0,,,16,3,,0
      1,2,2,Baker,,,0,8,3,9,0,5,6,16,3,1.4,
      1,3,0,Survival,IV,Hazard Ratio,,,,0,,,,0,0.8,,0
      1,3,0,Abel,,,0,0,0,0,0,0,0,0,0.8,0.1,
      """;
  static final String SECOND_OUTCOME =
      """
      2,1,0,Pain,CON,SMD,0,,,9,0,,,16,1.3,,0
      2,1,0,Abel,,,0,10,3,9,0,5,4,16,1.3,0.5,
      """;
  static final String WEB =
      """
      \uFEFFAnalysis group,Analysis number,Analysis name,Subgroup,Applicability,Study,GIV Mean,GIV SE,Experimental mean,Experimental SD,Experimental cases,Experimental N,Control mean,Control SD,Control cases,Control N,Variance,Mean
      1,1,Death,,SUBGROUP_AND_OVERALL,Abel,0.0,0.0,0.0,0.0,5,50,0.0,0.0,7,50,0.0,0.7
      1,2,Pain,Adults,SUBGROUP_AND_OVERALL,Abel,0.0,0.0,10.0,3.0,0,9,5.0,4.0,0,16,0.0,5.0
      1,2,Pain,Adults,SUBGROUP_ONLY,Baker,0.0,0.0,7.0,3.0,0,9,5.0,4.0,0,16,0.0,0
      1,2,Pain,,OVERALL_ONLY,Baker,0.0,0.0,8.0,3.0,0,9,5.0,6.0,0,16,0.0,0
      1,3,Survival,,SUBGROUP_AND_OVERALL,Abel,-0.2,0.1,0.0,0.0,0,0,0.0,0.0,0,0,0.0,0.82
      """;

  private static double[] effects(StudyFile file) {
    return file.table().effectSizes().stream().mapToDouble(EffectSize::effect).toArray();
  }

  @Test
  void readsOnlyTheStudiesOfContinuousOutcomes() {
    StudyFile file = read(VERSION_5);
    assertEquals(List.of("Abel", "Baker"), labels(file));
    assertArrayEquals(new double[] {5, 3}, effects(file));
    assertEquals(Optional.empty(), file.groups());
    assertEquals(List.of(), file.warnings());
    assertMentions(file.messages(), "Skipped", "1.1 Death", "1.3 Survival", "--outcomes");
    assertMentions(file.messages(), "pooled", "'Subgroup'", "--subgroup");
  }

  @Test
  void eachOutcomeIsAGroupOnItsOwnMeasure() {
    StudyFile file = read(VERSION_5 + SECOND_OUTCOME);
    assertEquals(List.of("1.2 Pain", "1.2 Pain", "2.1 Pain"), file.groups().orElseThrow());
    assertArrayEquals(new double[] {5, 3, HEDGES_G}, effects(file), 1e-9);
    assertEquals(List.of(), file.warnings());
    assertArrayEquals(
        new double[] {5, 3, 5},
        effects(read(READER.withMeasure(Measure.MD), VERSION_5 + SECOND_OUTCOME)));
    assertEquals(
        HEDGES_G, effects(read(VERSION_5.replace("CON,MD", "CON,Std. Mean Difference")))[0], 1e-9);
  }

  @Test
  void groupingNeverPoolsOutcomes() {
    assertEquals(
        List.of("1.2 Pain / 1 Overall", "1.2 Pain / 2 Children", "2.1 Pain"),
        read(READER.withGroups("Subgroup Number"), VERSION_5 + SECOND_OUTCOME)
            .groups()
            .orElseThrow());
  }

  @Test
  void aZeroStandardDeviationIsAGap() {
    StudyFile file = read(VERSION_5.replace("0,8,3,9", "0,8,0,9"));
    assertArrayEquals(new double[] {5, Double.NaN}, effects(file));
    assertMentions(file.table().usableStudies().warnings(), "line 9", "Baker", "SD is 0");
  }

  @Test
  void readsAllOutcomesIfNoneIsContinuous() {
    StudyFile file = read(VERSION_5.replaceAll("(?m)^1,2,.*\n", ""));
    assertEquals(List.of("1.1 Death", "1.3 Survival"), file.groups().orElseThrow());
    assertArrayEquals(
        new double[] {Math.log(5 * 43 / (45 * 7.0)), Math.log(0.8)}, effects(file), 1e-12);
    assertEquals(Optional.of(Measure.HR), file.table().rowMeasure(1));
  }

  @Test
  void readsTheOutcomesThatAreNamed() {
    assertEquals(
        List.of("1.1 Death", "2.1 Pain"),
        read(READER.withOutcomes(List.of("2.1", "1.1")), VERSION_5 + SECOND_OUTCOME)
            .groups()
            .orElseThrow());
    refusal(
        () -> read(READER.withOutcomes(List.of("1.10")), VERSION_5), "'1.10'", "'1.3 Survival'");
  }

  @Test
  void aMeasureOfCountsChoosesTheOutcomesWithCounts() {
    assertArrayEquals(
        new double[] {-0.04}, effects(read(READER.withMeasure(Measure.RD), VERSION_5)), 1e-12);
    StudyFile all = read(READER.withMeasure(Measure.RD).withOutcomes(List.of("all")), VERSION_5);
    assertArrayEquals(new double[] {-0.04, 5, 3, Math.log(0.8)}, effects(all), 1e-12);
    assertMentions(all.warnings(), "keep their measure", "1.2 Pain", "1.3 Survival");
  }

  @Test
  void aFirstStudyIsNotTakenForTheSummaryThatWasRemoved() {
    String bare = VERSION_5.replaceAll("(?m)^1,1,0,Death.*\n", "");
    assertEquals(List.of("Abel"), labels(read(READER.withOutcomes(List.of("1.1")), bare)));
  }

  @Test
  void subgroupsWithoutNumbersAreNotTakenForStudies() {
    StudyFile file =
        read(
            """
            Comparison Number,Outcome Number,Name,Data Type,Events 1,Total 1,Events 2,Total 2
            1,1,Death,DIC,12,130,18,130
            1,1,Adults,,11,100,16,100
            1,1,Abel,,5,50,7,50
            1,1,Baker,,6,50,9,50
            1,1,Children,,1,30,2,30
            1,1,Cole,,1,30,2,30
            """);
    assertEquals(List.of("Abel", "Baker", "Cole"), labels(file));
    assertMentions(file.warnings(), "'Adults'", "'Children'", "Subgroup Number");
  }

  @Test
  void refusesAnExportWithoutTheStudiesData() {
    refusal(
        () -> read("Comparison Number,Outcome Number,Name,Mean 1,Total 1\n1,1,Abel,3,20\n"),
        "lacks the studies' data");
  }

  @Test
  void subgroupsHaveTheirNamesAndTheRowsThatApply() {
    StudyReader reader = READER.withSubgroups("Subgroup");
    assertEquals(
        List.of("Overall", "Children"),
        List.copyOf(read(reader, VERSION_5).table().toStudies().subgroups().keySet()));
    Studies total = read(reader, WEB).table().toStudies();
    Studies adults = total.subgroups().get("Adults");
    assertEquals(List.of(2, 2), List.of(total.size(), adults.size()));
    assertEquals(List.of(3.0, 2.0), List.of(total.effect(1), adults.effect(1)));
  }

  @Test
  void refusesAnExportWithoutItsNumbering() {
    refusal(() -> read(VERSION_5.replaceAll("(?m)^[^,]*,", "")), "Comparison Number");
  }

  @Test
  void followsApplicabilityInRevManWeb() {
    StudyFile overall = read(WEB);
    assertArrayEquals(new double[] {5, 3}, effects(overall));
    assertEquals(List.of(), overall.warnings());
    assertMentions(overall.messages(), "SUBGROUP_ONLY", "line 4 ('Baker')");
    StudyFile subgroups = read(READER.withGroups("subgroup"), WEB);
    assertArrayEquals(new double[] {5, 2}, effects(subgroups));
    assertEquals(
        List.of("1.2 Pain / Adults", "1.2 Pain / Adults"), subgroups.groups().orElseThrow());
  }

  @Test
  void readsGenericInverseVarianceOnRequest() {

    assertEquals(
        List.of(new EffectSize(-0.2, 0.1, Double.NaN)),
        read(READER.withColumn(Role.YI, "GIV Mean"), WEB).table().effectSizes());
  }
}
