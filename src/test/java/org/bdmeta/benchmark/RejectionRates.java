package org.bdmeta.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.TestResult;
import org.bdmeta.simulate.DataModel;

/**
 * Prints how often BDH's tests of ω and ρ reject at 5% in the paper's settings: their size where
 * the hypothesis holds, and their power elsewhere.
 */
public final class RejectionRates {
  private static final int RUNS = 10_000;

  private RejectionRates() {}

  public static void main(String[] arguments) {
    System.out.println("setting,m,omega,rho.lr,rho.slope");
    for (int setting = 1; setting <= 6; setting++) {
      for (int m : new int[] {10, 20, 30}) {
        List<Fit> results = fits(DataModel.setting(setting), m);
        System.out.printf(
            Locale.ROOT,
            "%d,%d,%.4f,%.4f,%.4f%n",
            setting,
            m,
            rate(results, fit -> fit.heteroscedasticity().orElseThrow().omegaTest()),
            rate(results, fit -> fit.heteroscedasticity().orElseThrow().rhoTest()),
            rate(results, fit -> fit.rhoSlopeTest().orElseThrow()));
      }
    }
  }

  private static List<Fit> fits(DataModel model, int m) {
    return IntStream.rangeClosed(1, RUNS)
        .parallel()
        .mapToObj(
            seed -> MetaAnalysis.withDefaults().fit(model.draw(m, seed).toStudies(), Method.BDH))
        .toList();
  }

  private static double rate(List<Fit> results, Function<Fit, TestResult> test) {
    double[] pValues = results.stream().map(test).mapToDouble(TestResult::pValue).toArray();
    if (Arrays.stream(pValues).anyMatch(Double::isNaN)) {
      throw new IllegalStateException("A test gave no p-value, so its rate would mislead.");
    }
    return (double) Arrays.stream(pValues).filter(p -> p < 0.05).count() / RUNS;
  }
}
