package org.bdmeta.io;

import static org.bdmeta.io.Fixtures.read;
import static org.bdmeta.io.Fixtures.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bdmeta.data.EffectSize;
import org.junit.jupiter.api.Test;

class LongLayoutTest {
  private static final String LONG =
      """
      Study,Response,Outcome,Degrees
      1,effect size,-2.5,10
      2,Variance,9,20
      1,variance,4,10
      2,Effect Size,1.5,
      """;

  @Test
  void pairsTheRowsOfEachStudy() {
    assertEquals(
        List.of(new EffectSize(-2.5, 2, 10), new EffectSize(1.5, 3, 20)),
        read(LONG).table().effectSizes());
    assertEquals(List.of(), read(LONG).warnings());
  }

  @Test
  void namesRowsThatDoNotPair() {
    refusal(() -> read(LONG + "3,variance,1,5\n"), "Line 6, study '3'", "effect size");
    refusal(() -> read(LONG + "2,variance,1,5\n"), "Line 6", "line 3 already");
    refusal(() -> read(LONG.replace("4,10", "4,11")), "Line 4", "'Degrees'", "line 2");
    refusal(() -> read(LONG.replace("Variance", "SE")), "Line 3", "'Response'", "'SE'");
  }

  @Test
  void aBadVarianceNamesItsOwnLine() {
    refusal(() -> read(LONG.replace("4,10", "-4,10")).table().toStudies(), "Line 4", "'Outcome'");
  }
}
