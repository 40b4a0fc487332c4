package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Gamma;

/**
 * The robust likelihoods as their definitions give them, in the user's units, maximised by
 * Nelder-Mead from random starts. It shares no code and no method with what it checks.
 */
final class SlowSearch {
  private static final int DRAWS_PER_START = 12;

  private final HardInput input;
  private final boolean isMixture;
  private final int held;
  private final double value;
  private final int free;
  private final Random random = new Random(1);

  /** A maximum that was reached. */
  @SuppressWarnings("ArrayRecordComponent")
  record Peak(double[] beta, double logLikelihood) {}

  /** With coefficient {@code held} fixed at the value; with none if it is −1. */
  SlowSearch(HardInput input, boolean isMixture, int held, double value) {
    this.input = input;
    this.isMixture = isMixture;
    this.held = held;
    this.value = value;
    free = input.terms() - (held < 0 ? 0 : 1);
  }

  /** Highest first. Half of the starts are the best of many draws, and half are as they come. */
  List<Peak> peaks(int starts) {
    List<PointValuePair> draws = new ArrayList<>();
    for (int i = 0; i < starts * DRAWS_PER_START; i++) {
      double[] point = randomPoint();
      draws.add(new PointValuePair(point, at(point)));
    }
    List<PointValuePair> reached = new ArrayList<>(draws.subList(0, starts / 2));
    reached.addAll(highestFirst(draws).subList(0, starts / 2));
    reached.replaceAll(start -> climb(start, 1, 1e-3));
    List<PointValuePair> best = highestFirst(reached);
    for (int i = 0; i < 3; i++) {
      best.set(i, climb(climb(best.get(i), 0.3, 1e-9), 0.1, 1e-11));
    }
    return highestFirst(best).stream()
        .map(peak -> new Peak(beta(peak.getPoint()), peak.getValue()))
        .toList();
  }

  static double mixture(HardInput input, double[] beta, double tau2, double tau2Out, double pi) {
    double sum = 0;
    for (int i = 0; i < input.y().length; i++) {
      double r = residual(input, beta, i);
      double v = input.se()[i] * input.se()[i];
      sum += Math.log((1 - pi) * normal(r, v + tau2) + pi * normal(r, v + tau2Out));
    }
    return sum;
  }

  /** By the trapezoid rule in u = log g, on one even grid. */
  static double student(HardInput input, double[] beta, double tau2, double vinv) {
    if (vinv < 1e-5 || tau2 == 0) {
      return mixture(input, beta, tau2, tau2, 0);
    }
    double a = 0.5 / vinv;
    double step = 0.7 / Math.sqrt(a + 2);
    double constant = a * Math.log(a) - Gamma.logGamma(a) + Math.log(step);
    double[] residuals = new double[input.y().length];
    double widest = 0;
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = residual(input, beta, i);
      widest = Math.max(widest, Math.hypot(residuals[i], input.se()[i]));
    }
    double from = -Math.log1p(widest * widest / tau2 / a) - 22 / (a + 0.5) - 7 / Math.sqrt(a + 1);
    double to = Math.log1p(25 / a + 7 / Math.sqrt(a));
    double[] densities = new double[residuals.length];
    for (double u = to; u > from; u -= step) {
      double mass = Math.exp(constant + a * (u - Math.exp(u)));
      if (mass == 0) {
        break;
      }
      double extra = tau2 * Math.exp(-u);
      for (int i = 0; i < residuals.length; i++) {
        densities[i] += mass * normal(residuals[i], input.se()[i] * input.se()[i] + extra);
      }
    }
    return Arrays.stream(densities).map(Math::log).sum();
  }

  private static double normal(double r, double variance) {
    return Math.exp(-r * r / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  private static double residual(HardInput input, double[] beta, int study) {
    double residual = input.y()[study];
    for (int term = 0; term < beta.length; term++) {
      residual -= input.x()[study][term] * beta[term];
    }
    return residual;
  }

  private static List<PointValuePair> highestFirst(List<PointValuePair> points) {
    List<PointValuePair> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.comparingDouble(point -> -point.getValue()));
    return sorted;
  }

  /** The free coefficients; log τ²; and log τ²out and logit π, or else √vinv. */
  private double at(double[] point) {
    double tau2 = Math.exp(Math.max(-300, Math.min(100, point[free])));
    double next = point[free + 1];
    double logLikelihood =
        isMixture
            ? mixture(
                input, beta(point), tau2, Math.exp(next), 1 / (1 + Math.exp(-point[free + 2])))
            : student(input, beta(point), tau2, Math.min(100, next * next));
    return logLikelihood > -1e100 ? logLikelihood : -1e100;
  }

  private double[] beta(double[] point) {
    double[] beta = new double[input.terms()];
    for (int term = 0, next = 0; term < beta.length; term++) {
      beta[term] = term == held ? value : point[next++];
    }
    return beta;
  }

  /** Least squares in a few random studies, and variances of the size of random residuals. */
  private double[] randomPoint() {
    int size = input.y().length;
    double[] point = new double[free + (isMixture ? 3 : 2)];
    if (free > 0) {
      int count = free + random.nextInt(random.nextBoolean() ? 1 : size - free + 1);
      int[] chosen = random.ints(0, size).distinct().limit(count).toArray();
      double[][] rows = new double[count][free];
      double[] effects = new double[count];
      for (int row = 0; row < count; row++) {
        effects[row] = residual(input, beta(point), chosen[row]);
        for (int j = 0; j < free; j++) {
          rows[row][j] = input.x()[chosen[row]][held >= 0 && j >= held ? j + 1 : j];
        }
      }
      var solver = new SingularValueDecomposition(new Array2DRowRealMatrix(rows)).getSolver();
      System.arraycopy(solver.solve(new ArrayRealVector(effects)).toArray(), 0, point, 0, free);
    }
    double one = randomLogVariance(beta(point));
    double other = Math.max(randomLogVariance(beta(point)), randomLogVariance(beta(point)));
    point[free] = Math.min(one, other) - 8 * Math.pow(random.nextDouble(), 3);
    point[free + 1] = isMixture ? Math.max(one, other) + 0.5 : 2.5 * random.nextDouble();
    if (isMixture) {
      point[free + 2] = 1.5 * random.nextGaussian();
    }
    return point;
  }

  private double randomLogVariance(double[] beta) {
    int study = random.nextInt(input.y().length);
    return 2 * Math.log(Math.hypot(residual(input, beta, study), input.se()[study] / 3));
  }

  private PointValuePair climb(PointValuePair start, double stride, double tolerance) {
    double[] steps = new double[start.getPoint().length];
    double error = Arrays.stream(input.se()).min().orElseThrow();
    double scale = Math.hypot(error, Math.exp(Math.min(50, start.getPoint()[free] / 2)));
    Arrays.setAll(steps, j -> stride * (j < free ? scale / 2 : j == free || isMixture ? 1 : 0.3));
    int most = 300 * steps.length;
    return new SimplexOptimizer(
            (iteration, before, after) ->
                iteration > most
                    || (iteration > 10
                        && iteration % steps.length == 0
                        && Math.abs(after.getValue() - before.getValue()) < tolerance))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(this::at),
            GoalType.MAXIMIZE,
            new InitialGuess(start.getPoint()),
            new NelderMeadSimplex(steps));
  }
}
