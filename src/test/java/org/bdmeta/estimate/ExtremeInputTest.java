package org.bdmeta.estimate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Valid input at the edges: ties, any unit, standard errors up to 1e10 apart, df from 1 to 1e9. */
class ExtremeInputTest {
  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyMethodGivesFiniteResults(@ForAll long seed) {
    Sample sample = extreme(new Random(seed));
    for (Method method : sample.methods()) {
      Fit fit = sample.fit(method);
      for (Coefficient found : fit.coefficients()) {
        assertTrue(Double.isFinite(found.interval().width()), method + " " + found);
        assertTrue(found.interval().contains(found.estimate()), method + " " + found);
        assertTrue(found.pValue() >= 0 && found.pValue() <= 1, method + " " + found);
      }
      assertTrue(Double.isFinite(fit.logLikelihood().orElse(0)), method::name);
      if (method == Method.HT || method == Method.BD) {
        assertTrue(fit.tau2Interval().contains(fit.tau2()), method::name);
      }
    }
  }

  private static Sample extreme(Random random) {
    random.nextLong();
    int m = 2 + random.nextInt(9);
    boolean moderated = m > 2 && random.nextInt(3) == 0;
    boolean tied = random.nextInt(3) == 0;
    double unit = Math.pow(10, random.nextInt(81) - 40);
    double scatter = unit * Math.pow(1000, random.nextInt(5) - 2);
    double powersApart = new double[] {0, 1, 4, 10}[random.nextInt(4)];
    double leastDf = new double[] {1.01, 5, 1e3, 1e8}[random.nextInt(4)];
    Sample sample =
        new Sample(new double[m], new double[m], new double[m], moderated ? new double[m] : null);
    for (int i = 0; i < m; i++) {
      sample.y()[i] = scatter * (tied ? random.nextInt(2) : random.nextGaussian());
      sample.se()[i] = unit * Math.pow(10, powersApart * random.nextDouble());
      sample.df()[i] = leastDf * (tied ? 1 : 1 + 9 * random.nextDouble());
      if (moderated) {
        sample.x()[i] = tied ? i % 2 : random.nextGaussian();
      }
    }
    return sample;
  }
}
