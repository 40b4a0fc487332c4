package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.assertMentions;
import static org.bdmeta.io.Fixtures.labels;
import static org.bdmeta.io.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryRowsTest {
  private static final String STUDIES =
      "A 2011|0.42|0.18\nB 2013|-0.15|0.22\nC 2014|0.88|0.31\nD 2016|0.31|0.12\nE 2018|0.05|0.15\n";
  private static final String TEXT = "Study|ES|SE\n" + STUDIES;

  /** metafor's REML estimate of the five. */
  private static final String POOLED = "|0.2638|0.1344\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total (95% CI)",
        "Total (fixed effects)",
        "Fixed",
        "RE Model",
        "EE Model",
        "RE Model for Subgroup (Q = 9.2, df = 4, p = 0.06; I2 = 56%)",
        "Subgroup, DL (I² = 61.3%, p = 0.035)",
        "D+L Overall",
        "I-V Subtotal",
        "M-H pooled RR",
        "Common effect model",
        "Random effects model (HK)",
        "Prediction interval",
        "Summary estimate",
        "All studies",
        "Combined effect",
        "Subtotal: Europe",
        "Heterogeneity: Tau² = 0.05",
        "Test for overall effect: Z = 1.96"
      })
  void theLabelsOfProgramsAreEnough(String label) {
    StudyFile file = read(TEXT + label + "|9|9\n");
    assertEquals(5, file.table().size());
    assertMentions(file.warnings(), "Skipped as totals", "line 7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Total Hip Trial", "Random 2011", "Mean et al.", "Global Fund Study", "Sumner"})
  void aStudyIsOneWhateverItsNumbers(String label) {
    assertEquals(label, labels(read(TEXT + label + POOLED)).get(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pooled Europe", "Combined", "Gesamt", "Overall (adults)", "合计"})
  void theNumbersDecideADoubtfulLabel(String label) {
    assertEquals(5, read(TEXT + label + POOLED).table().size());
    assertEquals(5, read("Study|ES|SE\n" + label + POOLED + STUDIES).table().size());
    StudyFile kept = read(TEXT + label + "|0.6|0.2\n");
    assertEquals(6, kept.table().size());
    assertMentions(kept.warnings(), "may be totals", label);
  }

  @Test
  void theModelMayStandInAColumnOfItsOwn() {
    String text =
        "Model|Study name|ES|SE\n"
            + STUDIES.replaceAll("(?m)^", "|")
            + "Fixed||0.2343|0.0753\nRandom|"
            + POOLED;
    assertEquals(5, read(text).table().size());
  }

  @Test
  void aLastRowThatPoolsTheOthersIsAWarningInAnyLanguage() {
    assertMentions(read(TEXT + "Yhteensä" + POOLED).warnings(), "'Yhteensä'", "pooling");
    assertEquals(List.of(), read(TEXT + "Yhteensä|0.6|0.2\n").warnings());
  }
}
