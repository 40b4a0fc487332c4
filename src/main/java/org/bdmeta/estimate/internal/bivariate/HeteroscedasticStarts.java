package org.bdmeta.estimate.internal.bivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.Matrices;

/**
 * Where the searches of BDH's likelihood begin.
 *
 * <p>At large df each study's z is known from its standard error, and BDH is a meta-regression on z
 * with slope a and heterogeneity q. That likelihood is cheap, so its modes are found on a grid of q
 * that spans all the variances and the whole scatter of the effects.
 */
final class HeteroscedasticStarts {
  private static final double GRID_RATIO = 3;
  private static final double PROMISING_DEVIANCE = 6;
  private static final double LEAST_OMEGA = 0.05;
  private static final double FIRM_HALF_DF = 25;
  private static final double WIDE_OMEGA = 3;
  private static final double FIRM_VARIANCE_OF_Z = 0.1;

  private final HeteroscedasticLikelihood likelihood;
  private final LinearModel model;
  private final double logSigma2;
  private final double omega;
  private final double[] z;

  /** {@code lenient} is the deviance if a far study's variance may be larger than reported. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Regression(double[] point, double deviance, double lenient, double scatter) {}

  HeteroscedasticStarts(HeteroscedasticLikelihood likelihood) {
    this.likelihood = likelihood;
    model = likelihood.model;
    logSigma2 = Arrays.stream(likelihood.logScales).average().orElseThrow();
    double squares = 0;
    double noise = 0;
    for (int i = 0; i < model.size; i++) {
      squares += Math.pow(likelihood.logScales[i] - logSigma2, 2);
      noise += 1 / likelihood.halfDf[i];
    }
    omega = Math.max(LEAST_OMEGA, Math.sqrt(Math.max(squares - noise, squares / 4) / model.size));
    z = new double[model.size];
    Arrays.setAll(z, i -> (1 - varianceOfZ(i)) * (likelihood.logScales[i] - logSigma2) / omega);
  }

  /** The regression's modes in q, best first, with a free or at 0. */
  List<double[]> modes(boolean correlated) {
    List<Regression> grid = new ArrayList<>(List.of(regress(0, 0, correlated)));
    double q = 1 / GRID_RATIO;
    do {
      grid.add(regress(q, 0, correlated));
      q *= GRID_RATIO;
    } while (q < GRID_RATIO * grid.get(grid.size() - 1).scatter());

    List<Regression> modes = new ArrayList<>();
    for (int i = 0; i < grid.size(); i++) {
      if (isLeastOfThree(grid, i, Regression::deviance)
          || isLeastOfThree(grid, i, Regression::lenient)) {
        modes.add(grid.get(i));
      }
    }
    modes.sort(Comparator.comparingDouble(Regression::deviance));
    return modes.stream().map(Regression::point).toList();
  }

  /** Whether df are so large that no effect can move its study's variance far from s². */
  boolean areVariancesFirm() {
    return Arrays.stream(likelihood.halfDf).allMatch(k -> k >= FIRM_HALF_DF);
  }

  /** Whether the variances differ by far more than their errors, so that each z is nearly known. */
  boolean isZFirm() {
    return IntStream.range(0, model.size).allMatch(i -> varianceOfZ(i) < FIRM_VARIANCE_OF_Z);
  }

  /** The coefficients are weighted least squares with this τ². */
  double[] at(double tau2, double rho) {
    double[] point = regress(tau2, 0, false).point();
    point[likelihood.a] = rho * Math.sqrt(tau2);
    point[likelihood.q] = tau2 * (1 - rho * rho);
    return point;
  }

  /**
   * Every promising size of a at q = 0. What is left open of z then acts as heterogeneity, so where
   * the variances span many powers of ten there can be a mode at the size of any of them, too
   * shallow for the regression to show.
   */
  List<double[]> atFullCorrelation() {
    if (omega < WIDE_OMEGA) {
      return List.of();
    }
    double largest =
        GRID_RATIO * Math.sqrt(Arrays.stream(likelihood.variances).max().orElseThrow());
    List<Regression> grid = new ArrayList<>();
    for (double a = 1 / GRID_RATIO; a < largest; a *= GRID_RATIO) {
      grid.add(regress(0, -a, false));
      grid.add(regress(0, a, false));
    }
    double least = grid.stream().mapToDouble(Regression::deviance).min().orElseThrow();
    return grid.stream()
        .filter(start -> start.deviance() < least + PROMISING_DEVIANCE)
        .map(Regression::point)
        .toList();
  }

  /** The harmonic mean of the variances. */
  double typicalVariance() {
    return model.size / Arrays.stream(likelihood.variances).map(v -> 1 / v).sum();
  }

  private static boolean isLeastOfThree(
      List<Regression> grid, int i, ToDoubleFunction<Regression> value) {
    double here = value.applyAsDouble(grid.get(i));
    return here <= value.applyAsDouble(grid.get(Math.max(0, i - 1)))
        && here <= value.applyAsDouble(grid.get(Math.min(grid.size() - 1, i + 1)));
  }

  /** Given the study's standard error. */
  private double varianceOfZ(int study) {
    return 1 / (1 + likelihood.halfDf[study] * omega * omega);
  }

  /** With a fitted, or else held at the given slope. */
  private Regression regress(double q, double slope, boolean correlated) {
    int columns = model.terms + 1;
    double[][] products = new double[columns][columns];
    double[] xy = new double[columns];
    double[] row = new double[columns];
    for (int i = 0; i < model.size; i++) {
      double weight = 1 / (likelihood.variances[i] + q + slope * slope * varianceOfZ(i));
      System.arraycopy(model.row(i), 0, row, 0, model.terms);
      row[likelihood.a] = correlated ? z[i] : 0;
      Matrices.addOuterProduct(products, weight, row);
      Matrices.addTo(xy, weight * (model.y[i] - slope * z[i]), row);
      // The part of z that the standard error leaves open counts against a large slope.
      products[likelihood.a][likelihood.a] += weight * varianceOfZ(i);
    }
    double[] point = Arrays.copyOf(Cholesky.ofDesign(products).solve(xy), likelihood.size);
    point[likelihood.a] += slope;
    point[likelihood.q] = q;
    point[likelihood.logSigma2] = logSigma2;
    point[likelihood.omega] = omega;
    double deviance = 0;
    double lenient = 0;
    double scatter = 0;
    for (int i = 0; i < model.size; i++) {
      double a = point[likelihood.a];
      double e = model.y[i] - Matrices.dot(model.row(i), point) - a * z[i];
      double variance = likelihood.variances[i] + q + a * a * varianceOfZ(i);
      double logVariance = Math.log(variance);
      deviance += logVariance + e * e / variance;
      // A t distribution, on the df that Satterthwaite's rule gives the whole variance.
      double df = 2 * likelihood.halfDf[i] * Math.pow(variance / likelihood.variances[i], 2);
      lenient += logVariance + df * Math.log1p(e * e / variance / df);
      scatter = Math.max(scatter, e * e - likelihood.variances[i]);
    }
    return new Regression(point, deviance, lenient, scatter);
  }
}
