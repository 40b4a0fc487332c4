package org.bdmeta.estimate;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.Reference;
import org.bdmeta.data.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NotesTest {
  @ParameterizedTest
  @CsvSource({
    "no_heterogeneity, DL, tau2 is estimated as 0",
    "no_heterogeneity, HT, tau2 is estimated as 0",
    "no_heterogeneity, REML, tau2 is estimated as 0",
    "no_heterogeneity, BD, tau2 is estimated as 0",
    "no_heterogeneity, GS, does not hold at tau2 = 0",
    "no_heterogeneity, HK, shrinks the standard error",
    "no_heterogeneity, FE, 0 by assumption",
    "two_modes_interior_wins, HT, second mode at tau2 = 0",
    "variance_ratio_1e8, HT, '''S1'', carries nearly all the weight'",
    "normand1999, BD, Bartlett's test rejects",
    "normand1999, BD, BDH"
  })
  void saysWhatNeedsCare(String name, Method method, String phrase) {
    assertMentions(notes(Reference.studies(name), method), phrase);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"DL", "HT", "NB", "GS", "REML", "HK", "BDH", "KR", "APX", "ML", "PM", "HE", "HS"})
  void saysNothingOfAnOrdinaryFit(Method method) {
    assertEquals("", notes(Reference.studies("normand1999"), method));
  }

  /** metaplus stops at the lower mode; its figures are in cran.csv. */
  @Test
  void secondModeComesWithItsEstimate() {
    assertMentions(
        notes(Reference.studies("gibson2002"), Method.HT),
        "second mode at tau2 = 0.6947, where the estimate is -0.7772");
  }

  @Test
  void withFewStudiesBdAndBdhDoNotSendUsersToEachOther() {
    Studies studies =
        Studies.of(new double[] {1, 2, 4}, new double[] {0.1, 1, 5}, new double[] {50, 50, 50});
    List<ComparisonRow> rows =
        MetaAnalysis.withDefaults().compare(studies, List.of(Method.BD, Method.BDH));
    assertMentions(rows.get(0).note(), "Bartlett's test rejects", "NB");
    assertFalse(rows.get(0).note().contains("BDH"));
    assertMentions(rows.get(1).note(), "Use NB");
  }

  @Test
  void bartlettIsSilentWhenVariancesAgree() {
    assertFalse(notes(Reference.studies("no_heterogeneity"), Method.BD).contains("Bartlett"));
  }

  @Test
  void gapInTheAcceptedSetIsReported() {
    double[] effects = {0, 1.3, 13};
    Sample sample =
        new Sample(effects, new double[] {4e-4, 0.34, 12}, new double[] {9, 9, 9}, null);
    Fit fit = sample.fit(Method.HT);
    BruteForce brute = new BruteForce(sample);
    assertTrue(fit.pooled().interval().contains(0.05));
    assertTrue(Math.abs(brute.statistic(Method.HT, 0.05)) > 1.96);
    assertMentions(fit.notes().toString(), "not one interval; its outermost limits are given");
  }

  /** The gaps are those that the brute-force statistic shows. */
  @Test
  void atTau2OfZeroGsSpeaksOfAGapOnlyIfItMatters() {
    int withGap = 0;
    int noted = 0;
    for (int seed = 0; seed < 60; seed++) {
      Sample sample = Sample.random(seed, 2, false);
      Fit fit = sample.fit(Method.GS);
      if (fit.tau2() == 0) {
        Interval limits = fit.pooled().interval();
        BruteForce brute = new BruteForce(sample);
        withGap +=
            IntStream.range(1, 100)
                    .anyMatch(
                        i ->
                            Math.abs(
                                    brute.statistic(
                                        Method.GS, limits.lower() + i * limits.width() / 100))
                                > 1.96)
                ? 1
                : 0;
        noted += fit.notes().toString().contains("not one interval") ? 1 : 0;
      }
    }
    assertTrue(withGap >= 10 && noted <= withGap / 4, noted + " notes for " + withGap + " gaps");
  }

  @Test
  void pValueThatContradictsItsIntervalIsExplained() {
    Sample sample = Sample.random(4109, 2, false);
    Coefficient found = sample.fit(Method.GS).pooled();
    double inGap = found.estimate() + 0.5 * found.standardError();
    assertMentions(notes(sample.mapped(y -> y - inGap, 1).studies(), Method.GS), "0 lies in a gap");
  }

  @Test
  void droppedStudiesAreListed() {
    Studies studies = Studies.of(new double[] {1, Double.NaN, 9}, new double[] {1, 1, 1});
    assertEquals("Dropped for a missing value: Study 2.", notes(studies, Method.DL));
  }

  private static String notes(Studies studies, Method method) {
    List<String> notes = MetaAnalysis.withDefaults().fit(studies, method).notes();
    return String.join(" ", notes);
  }
}
