package org.bdmeta.estimate.internal.robust;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.inference.MannWhitneyUTest;
import org.bdmeta.Reference;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.OutlierTest;
import org.bdmeta.estimate.Progress;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutlierBootstrapTest {
  private static final MetaAnalysis ANALYSIS = MetaAnalysis.withDefaults();

  @ParameterizedTest
  @EnumSource(names = {"TDIST", "MIXTURE"})
  void dependsOnTheSeedAlone(Method method) {
    HardInput input = HardInput.random(7);
    OutlierTest test = test(ANALYSIS.withSeed(3).withThreads(1), input.studies(), method, 40);
    assertEquals(test, test(ANALYSIS.withSeed(3).withThreads(4), input.studies(), method, 40));
    assertNotEquals(test, test(ANALYSIS.withSeed(4), input.studies(), method, 40));
    OutlierTest restated =
        test(ANALYSIS.withSeed(3), input.restated(1e6, 5e7).studies(), method, 40);
    for (int i = 0; i < 40; i++) {
      assertEquals(test.simulated().get(i), restated.simulated().get(i), 1e-6);
    }
  }

  @Test
  void countsTheObservedRatioAmongTheSimulated() {
    OutlierTest test = test(ANALYSIS, Reference.mirrorStudies("normand1999"), Method.MIXTURE, 99);
    long asLarge = test.simulated().stream().filter(ratio -> ratio >= test.observed()).count();
    assertTrue(asLarge > 0 && asLarge < 50);
    assertEquals((1 + asLarge) / 100.0, test.pValue());
    assertEquals(1, test(ANALYSIS, Reference.mirrorStudies("bcg"), Method.TDIST, 19).pValue());
  }

  /** Here the definition is followed to the letter: in the user's units, about the estimate. */
  @Test
  void drawsFromTheNormalFit() {
    Studies studies = Reference.mirrorStudies("normand1999");
    Fit normal = ANALYSIS.fit(studies, Method.HT);
    Random random = new Random(1);
    double[] expected = new double[500];
    for (int replicate = 0; replicate < expected.length; replicate++) {
      double[] y = new double[studies.size()];
      double[] se = new double[studies.size()];
      for (int i = 0; i < y.length; i++) {
        se[i] = studies.standardError(random.nextInt(y.length));
        y[i] =
            random.nextGaussian(
                normal.pooled().estimate(), Math.sqrt(normal.tau2() + se[i] * se[i]));
      }
      expected[replicate] = MixtureSolution.of(new SharedFits(Studies.of(y, se))).likelihoodRatio();
    }
    double[] found =
        test(ANALYSIS, studies, Method.MIXTURE, expected.length).simulated().stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    assertTrue(new MannWhitneyUTest().mannWhitneyUTest(expected, found) > 0.01);
  }

  @Test
  void reportsProgressAndChecksTheReplicates() {
    Fit fit = ANALYSIS.fit(Reference.mirrorStudies("one_outlier"), Method.MIXTURE);
    List<Double> shares = new ArrayList<>();
    fit.testOutliers(20, (done, total) -> shares.add((double) done / total));
    assertTrue(shares.size() > 1);
    assertEquals(1, shares.get(shares.size() - 1));
    assertRefused(() -> fit.testOutliers(0, Progress.IGNORED), "R is 0", "999");
  }

  private static OutlierTest test(
      MetaAnalysis analysis, Studies studies, Method method, int replicates) {
    return analysis.fit(studies, method).testOutliers(replicates, Progress.IGNORED);
  }
}
