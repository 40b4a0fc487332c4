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
    assertMentions(file.messages(), "Skipped", "1.1 Death", "DIC");
    assertMentions(file.messages(), "Skipped", "1.3 Survival", "IV");
    assertMentions(file.messages(), "pooled", "'Subgroup Number'", "--by");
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
    assertMentions(file.warnings(), "line 9", "'Baker'", "'SD 1' is 0");
  }

  @Test
  void refusesAnExportWithoutContinuousOutcomes() {
    refusal(
        () -> read(VERSION_5.replace("CON,MD", "DIC,RR")), "no outcome", "1.1 Death", "1.2 Pain");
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
    assertMentions(read(WEB).messages(), "1.3 Survival", "--column yi='GIV Mean'");
    assertEquals(
        List.of(new EffectSize(-0.2, 0.1, Double.NaN)),
        read(READER.withColumn(Role.YI, "GIV Mean"), WEB).table().effectSizes());
  }

  @Test
  void warnsWhenRevManWebUsedAnotherMeasure() {
    assertMentions(
        read(WEB.replace("0.0,5.0\n", "0.0,1.31\n")).warnings(), "1.2 Pain", "--measure SMD");
  }
}
