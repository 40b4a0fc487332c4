package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;

/** Awkward random studies: few, with very unequal variances and outliers. x may be null. */
public record Sample(double[] y, double[] se, double[] df, double[] x) {
  public static Sample random(long seed, int fewest, boolean moderated) {
    Random random = new Random(seed);
    random.nextLong();
    int m = fewest + random.nextInt(random.nextBoolean() ? 5 : 20);
    double spread = new double[] {0.2, 0.7, 1.5, 3}[random.nextInt(4)];
    double tau = new double[] {0, 0.3, 1, 5}[random.nextInt(4)];
    Sample sample =
        new Sample(new double[m], new double[m], new double[m], moderated ? new double[m] : null);
    for (int i = 0; i < m; i++) {
      sample.se[i] = Math.exp(spread * random.nextGaussian());
      sample.df[i] = 2 + Math.exp(6 * random.nextDouble());
      double scatter = Math.hypot(tau, sample.se[i]) * (random.nextInt(10) == 0 ? 4 : 1);
      sample.y[i] = 0.5 + scatter * random.nextGaussian();
      if (moderated) {
        sample.x[i] = 3 + random.nextGaussian();
      }
    }
    return sample;
  }

  public static Sample of(Studies studies) {
    return new Sample(
        IntStream.range(0, studies.size()).mapToDouble(studies::effect).toArray(),
        IntStream.range(0, studies.size()).mapToDouble(studies::standardError).toArray(),
        IntStream.range(0, studies.size()).mapToDouble(studies::degreesOfFreedom).toArray(),
        null);
  }

  public int size() {
    return y.length;
  }

  public Sample mapped(DoubleUnaryOperator effect, double seFactor) {
    return new Sample(
        Arrays.stream(y).map(effect).toArray(),
        Arrays.stream(se).map(s -> s * seFactor).toArray(),
        df,
        x);
  }

  public Sample reversed() {
    return new Sample(reverse(y), reverse(se), reverse(df), x == null ? null : reverse(x));
  }

  public List<Method> methods() {
    return Method.ALL.stream()
        .filter(method -> method != Method.NB || x == null)
        .filter(method -> method != Method.BDH || size() >= (x == null ? 5 : 6))
        .toList();
  }

  public Fit fit(Method method) {
    return MetaAnalysis.withDefaults().fit(studies(), method);
  }

  public Studies studies() {
    return table().toStudies();
  }

  public StudyTable table() {
    StudyTable table = StudyTable.empty().with(Role.YI, y).with(Role.SEI, se).with(Role.DF, df);
    return x == null ? table : table.withModerator("x", x);
  }

  private static double[] reverse(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }
}
