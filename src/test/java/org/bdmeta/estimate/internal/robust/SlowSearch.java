package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.special.Gamma;

/**
 * The robust likelihoods as their definitions give them, in the user's units, maximised by
 * Nelder-Mead from random starts. It shares no code and no method with what it checks.
 */
final class SlowSearch {
  static final double FINE = 22;

  private static final double ROUGH = 6;
  private static final int DRAWS_PER_START = 12;
  private static final Comparator<PointValuePair> HIGHEST_FIRST =
      Comparator.comparingDouble(point -> -point.getValue());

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
      draws.add(new PointValuePair(point, at(point, ROUGH)));
    }
    List<PointValuePair> reached = new ArrayList<>(draws.subList(0, starts / 2));
    draws.sort(HIGHEST_FIRST);
    reached.addAll(draws.subList(0, starts / 2));
    reached.replaceAll(start -> climb(start, 1, ROUGH));
    reached.sort(HIGHEST_FIRST);
    double near = held < 0 ? 2.2 : 0.2;
    List<Peak> peaks = new ArrayList<>();
    double previous = Double.POSITIVE_INFINITY;
    for (PointValuePair rough : reached) {
      boolean isNear = peaks.isEmpty() || rough.getValue() > peaks.get(0).logLikelihood() - near;
      if (isNear && rough.getValue() < previous - 0.1 / starts) {
        previous = rough.getValue();
        PointValuePair peak = climb(climb(rough, 0.3, FINE), 0.03, FINE);
        peaks.add(new Peak(beta(peak.getPoint()), peak.getValue()));
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.logLikelihood()));
    return peaks;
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

  /** By the trapezoid rule in u = log g, on one even grid, to about exp(−depth). */
  static double student(HardInput input, double[] beta, double tau2, double vinv, double depth) {
    if (vinv < 1e-4 || tau2 == 0) {
      return mixture(input, beta, tau2, tau2, 0);
    }
    double a = 0.5 / vinv;
    double step = 1 / Math.sqrt(depth * (a + 0.5) / 15 + depth * depth / 85);
    double constant = a * Math.log(a) - Gamma.logGamma(a) + Math.log(step);
    double[] se = input.se();
    double[] residuals = new double[se.length];
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < se.length; i++) {
      residuals[i] = residual(input, beta, i);
      least = Math.min(least, se[i] * se[i]);
      most = Math.max(most, residuals[i] * residuals[i] + se[i] * se[i]);
    }
    double reach = Math.sqrt(2 * depth / a) + depth / a;
    double from = -Math.log1p(most / tau2 / a) - Math.min(reach, 2 * depth + 9);
    double small = least * Math.exp(-depth);
    double large = most * Math.exp(depth / 2);
    // At either end, the studies' terms are all alike, and are summed once.
    double massOfNone = 0;
    double farTail = 0;
    double[] densities = new double[se.length];
    double mass = 1;
    for (double u = Math.log1p(reach); u > from && mass > 0; u -= step) {
      double g = Math.exp(u);
      mass = Math.exp(constant + a * (u - g));
      if (tau2 / g < small) {
        massOfNone += mass;
      } else if (tau2 / g > large) {
        farTail += mass / Math.sqrt(2 * Math.PI * tau2 / g);
      } else {
        for (int i = 0; i < se.length; i++) {
          densities[i] += mass * normal(residuals[i], se[i] * se[i] + tau2 / g);
        }
      }
    }
    double sum = 0;
    for (int i = 0; i < se.length; i++) {
      sum += Math.log(densities[i] + massOfNone * normal(residuals[i], se[i] * se[i]) + farTail);
    }
    return sum;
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

  /** The free coefficients; log τ²; and log τ²out and logit π, or else √vinv. */
  private double at(double[] point, double depth) {
    double tau2 = Math.exp(Math.max(-150, Math.min(100, point[free])));
    double next = point[free + 1];
    double logLikelihood =
        isMixture
            ? mixture(
                input, beta(point), tau2, Math.exp(next), 1 / (1 + Math.exp(-point[free + 2])))
            : student(input, beta(point), tau2, Math.min(100, next * next), depth);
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

  private PointValuePair climb(PointValuePair start, double stride, double depth) {
    double tolerance = depth == FINE ? 1e-9 : 1e-3;
    double[] steps = new double[start.getPoint().length];
    double error = Arrays.stream(input.se()).min().orElseThrow();
    double scale = Math.hypot(error, Math.exp(Math.min(50, start.getPoint()[free] / 2)));
    Arrays.setAll(steps, j -> stride * (j < free ? scale / 2 : j == free || isMixture ? 1 : 0.3));
    NelderMeadSimplex simplex = new NelderMeadSimplex(steps);
    simplex.build(start.getPoint());
    simplex.evaluate(point -> at(point, depth), HIGHEST_FIRST);
    for (int iteration = 0; iteration < 120 * steps.length; iteration++) {
      simplex.iterate(point -> at(point, depth), HIGHEST_FIRST);
      if (simplex.getPoint(0).getValue() - simplex.getPoint(steps.length).getValue() < tolerance) {
        break;
      }
    }
    return simplex.getPoint(0);
  }
}
