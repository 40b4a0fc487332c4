package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bdmeta.internal.Interrupts;

/**
 * Two normals with one mean: f = (1 − π)φ(r; v + t₁) + πφ(r; v + t₂). The shape is log(1 + t₁),
 * log(1 + t₂) and logit π. A climb may swap the two components.
 */
final class MixtureEffects implements RandomEffects {
  /** A component that expects fewer studies than this gains less than 1e-8. */
  private static final double FEWEST_STUDIES = 1e-4;

  /** Likewise two whose variances are this near on the log scale: the gain is of fourth order. */
  private static final double NEAREST = 0.01;

  private static final double LARGEST_LOG = 300;
  private static final double LOGIT_STEP = 1.25;

  private final int size;
  private final double furthestLogit;
  private final Map<Integer, ShapeGrid> grids = new ConcurrentHashMap<>();

  MixtureEffects(int size) {
    this.size = size;
    furthestLogit = Math.log(size / FEWEST_STUDIES);
  }

  /** The components in order of their variances. */
  record Components(double narrow, double wide, double logitOfWide) {
    static Components of(double[] shape) {
      double first = Math.expm1(shape[0]);
      double second = Math.expm1(shape[1]);
      return first <= second
          ? new Components(first, second, shape[2])
          : new Components(second, first, -shape[2]);
    }

    double shareOfWide() {
      return logistic(logitOfWide);
    }

    /** The probability that a study belongs to the wide component. */
    double posterior(double residual, double variance) {
      return logistic(
          logitOfWide
              + VarianceLadder.logDensity(residual, variance + wide)
              - VarianceLadder.logDensity(residual, variance + narrow));
    }
  }

  @Override
  public double[] lowerBounds() {
    return new double[] {0, 0, -furthestLogit};
  }

  @Override
  public double[] upperBounds() {
    return new double[] {LARGEST_LOG, LARGEST_LOG, furthestLogit};
  }

  @Override
  public Density density(double[] shape, double[] residuals, double[] variances) {
    return new MixtureDensity(shape);
  }

  @Override
  public boolean isNormal(double[] shape) {
    return Math.abs(shape[2]) >= furthestLogit || Math.abs(shape[0] - shape[1]) < NEAREST;
  }

  @Override
  public Optional<double[]> onEdge(double[] shape) {
    Components both = Components.of(shape);
    return both.narrow() == 0
        ? Optional.empty()
        : Optional.of(new double[] {0, Math.log1p(both.wide()), both.logitOfWide()});
  }

  @Override
  public ShapeGrid grid(int rungs) {
    return grids.computeIfAbsent(rungs, this::newGrid);
  }

  /**
   * Mixing in a little of variance u changes the log-likelihood at the rate Σφ(r; v + u)/φ(r; v +
   * t) − k. Each peak of that rate in u is a way out of the normal.
   */
  @Override
  public List<double[]> departures(double t, double[] residuals, double[] variances) {
    int steps = 2 * VarianceLadder.rungsFor(residuals);
    double[] rates = new double[steps + 2];
    double[] squares = new double[steps + 2];
    rates[0] = -size;
    rates[steps + 1] = -size;
    for (int step = 1; step <= steps; step++) {
      Interrupts.check();
      double other = Math.expm1((step - 1) / 2.0);
      for (int i = 0; i < size; i++) {
        double ratio = (variances[i] + t) / (variances[i] + other);
        double misfit = residuals[i] * residuals[i] / (variances[i] + t);
        double change = Math.sqrt(ratio) * Math.exp(Math.min(50, misfit * (1 - ratio) / 2)) - 1;
        rates[step] += change;
        squares[step] += change * change;
      }
    }
    List<double[]> shapes = new ArrayList<>();
    for (int step = 1; step <= steps; step++) {
      if (rates[step] > rates[step - 1] && rates[step] >= rates[step + 1]) {
        double share = Math.max(0.3 / size, Math.min(0.5, rates[step] / (squares[step] + 1e-9)));
        shapes.add(new double[] {Math.log1p(t), (step - 1) / 2.0, Math.log(share / (1 - share))});
      }
    }
    return shapes;
  }

  static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** A cell for each pair of rungs, with shares from about one study to all but one. */
  private ShapeGrid newGrid(int rungs) {
    int furthest = (int) Math.ceil(Math.log(size) / LOGIT_STEP);
    List<ShapeGrid.Entry> entries = new ArrayList<>();
    for (int wide = 1; wide < rungs; wide++) {
      for (int narrow = 0; narrow < wide; narrow++) {
        for (int step = -furthest; step <= furthest; step++) {
          double logit = step * LOGIT_STEP;
          double[] shape = {logOfRung(narrow), logOfRung(wide), logit};
          double[] weights = {logistic(-logit), logistic(logit)};
          entries.add(new ShapeGrid.Entry(narrow, wide, shape, new int[] {narrow, wide}, weights));
        }
      }
    }
    return new ShapeGrid(rungs, entries);
  }

  private static double logOfRung(int rung) {
    return Math.log1p(VarianceLadder.variance(rung));
  }
}
