package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bdmeta.internal.numeric.Distributions;

/**
 * True effects τT, with T Student's t on ν df: the extra variance is τ²/g, with g Gamma(ν/2, rate
 * ν/2). The shape is log τ² and 1/ν. When tails are very heavy, the data fix only the chance of a
 * large effect, about τ^ν, and on these scales that ridge is straight.
 */
final class StudentEffects implements RandomEffects {
  /** With a smaller 1/ν, the gain over the normal is under 2e-10 a study. */
  private static final double LIGHTEST = 1e-5;

  private static final double HEAVIEST = 500;
  private static final double LEAST_LOG_SCALE = -5000;
  private static final double LARGEST_LOG_SCALE = 300;

  /** An extra variance that is expected to touch fewer studies than this gains less than 1e-8. */
  private static final double FEWEST_STUDIES = 1e-4;

  private static final double LIGHTEST_IN_GRID = 0.125;

  private final int size;
  private final Map<Integer, ShapeGrid> grids = new ConcurrentHashMap<>();

  StudentEffects(int size) {
    this.size = size;
  }

  @Override
  public double[] lowerBounds() {
    return new double[] {LEAST_LOG_SCALE, LIGHTEST};
  }

  @Override
  public double[] upperBounds() {
    return new double[] {LARGEST_LOG_SCALE, HEAVIEST};
  }

  @Override
  public Density density(double[] shape, double[] residuals, double[] variances) {
    return new StudentDensity(shape[0], shape[1], residuals, variances);
  }

  @Override
  public boolean isNormal(double[] shape) {
    return shape[1] <= LIGHTEST
        || shape[0] / Math.max(1, 2 * shape[1]) < Math.log(FEWEST_STUDIES / size);
  }

  @Override
  public ShapeGrid grid(int rungs) {
    return grids.computeIfAbsent(rungs, this::newGrid);
  }

  /** Slightly heavier tails; or, where there is no heterogeneity, a rare large effect. */
  @Override
  public List<double[]> departures(double t, double[] residuals, double[] variances) {
    double[] rare = {-2 * Math.log(size), 1};
    return t > 0 ? List.of(new double[] {Math.log(t), 0.02}) : List.of(rare);
  }

  /** 1/ν doubles from column to column, and τ² goes from touching under one study to the top. */
  private ShapeGrid newGrid(int rungs) {
    int lowest = -2 * (int) Math.ceil(Math.log(size) + 1);
    List<ShapeGrid.Entry> entries = new ArrayList<>();
    for (int column = 0; Math.scalb(LIGHTEST_IN_GRID, column) <= rungs; column++) {
      double vinv = Math.scalb(LIGHTEST_IN_GRID, column);
      for (int step = lowest; step < rungs - VarianceLadder.UNIT; step++) {
        int logScale = step < 0 ? step * (int) Math.max(1, vinv) : step;
        double[] weights = onLadder(logScale, 1 / (2 * vinv), rungs);
        int[] used = IntStream.range(0, rungs).filter(rung -> weights[rung] > 1e-30).toArray();
        entries.add(
            new ShapeGrid.Entry(
                step - lowest,
                column,
                new double[] {logScale, vinv},
                used,
                IntStream.of(used).mapToDouble(rung -> weights[rung]).toArray()));
      }
    }
    return new ShapeGrid(rungs, entries);
  }

  /** The distribution of τ²/g, with g Gamma(a), rounded to the rungs. */
  private static double[] onLadder(int logScale, double a, int rungs) {
    double[] weights = new double[rungs];
    double total = 0;
    int centre = logScale + VarianceLadder.UNIT;
    for (int rung = centre - (int) Math.log(3 + 20 / a); rung < rungs; rung++) {
      double mass = Math.exp(-a * Distributions.gammaLoss(centre - rung));
      // Past the top, masses fall by exp(−a) a rung, and densities by exp(−1/2).
      boolean isTop = rung == rungs - 1;
      weights[Math.max(0, rung)] += isTop ? mass / -Math.expm1(-a - 0.5) : mass;
      total += isTop ? mass / -Math.expm1(-a) : mass;
    }
    for (int rung = 0; rung < rungs; rung++) {
      weights[rung] /= total;
    }
    return weights;
  }
}
