package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The formulas as the manual states them, with explicit matrices and dense grids, sharing no code
 * with the estimators. The last coefficient is the one tested.
 */
final class BruteForce {
  private static final int GRID = 400;

  private final Sample sample;
  private final int p;
  private final double tau2Hat;
  private final double[] betaHat;

  BruteForce(Sample sample) {
    this.sample = sample;
    p = sample.x() == null ? 1 : 2;
    tau2Hat = argMin(this::deviance, 0);
    betaHat = beta(tau2Hat, Double.NaN);
  }

  double deviance(double tau2) {
    return deviance(beta(tau2, Double.NaN), tau2);
  }

  double constrainedDeviance(double theta, double tau2) {
    return deviance(beta(tau2, theta), tau2);
  }

  /** With a moderator, |X'WX| is a sum over pairs of studies, which cancels no digits. */
  double restrictedDeviance(double tau2) {
    double pairs = 0;
    for (int i = 0; p == 2 && i < sample.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs += weight(i, tau2) * weight(j, tau2) * Math.pow(x(i, 1) - x(j, 1), 2);
      }
    }
    return deviance(tau2) + Math.log(p == 1 ? sum(tau2, 1) : pairs);
  }

  /** BD's −2l, with the mean at its best. */
  double bivariateDeviance(double tau2, double sigma2, int dfLost) {
    double[] variances = Arrays.stream(sample.df()).map(df -> sigma2 / df).toArray();
    double[] se = Arrays.stream(variances).map(Math::sqrt).toArray();
    double sum =
        new BruteForce(new Sample(sample.y(), se, sample.df(), sample.x()), p).deviance(tau2);
    for (int i = 0; i < sample.size(); i++) {
      double df = sample.df()[i];
      sum += (df - dfLost) * Math.log(sigma2) + df * Math.pow(sample.se()[i], 2) / variances[i];
    }
    return sum;
  }

  private BruteForce(Sample sample, int p) {
    this.sample = sample;
    this.p = p;
    tau2Hat = Double.NaN;
    betaHat = null;
  }

  double statistic(Method method, double theta) {
    double tau2 = argMin(t -> constrainedDeviance(theta, t), theta);
    double[] beta = beta(tau2, theta);
    double loss = deviance(beta, tau2) - deviance(betaHat, tau2Hat);
    double r = Math.signum(betaHat[p - 1] - theta) * Math.sqrt(loss);
    return switch (method) {
      case NB -> r / Math.sqrt(1 + 2 * sum(tau2, 3) / (sum(tau2, 1) * sum(tau2, 2)));
      case GS -> r + Math.log(u(beta, tau2) / Math.abs(r)) / r;
      default -> r;
    };
  }

  /** The lowest point of a logarithmic grid, polished by golden section. */
  double argMin(DoubleUnaryOperator function, double theta) {
    double least = Math.pow(Arrays.stream(sample.se()).min().orElseThrow(), 2);
    double reach = Arrays.stream(sample.y()).map(Math::abs).max().orElseThrow();
    double step = Math.log1p(1e3 * Math.pow(reach + Math.abs(theta), 2) / least) / GRID;
    DoubleUnaryOperator onGrid = k -> function.applyAsDouble(least * Math.expm1(k * step));
    int best = 0;
    double lowest = onGrid.applyAsDouble(0);
    for (int k = 1; k <= GRID; k++) {
      double value = onGrid.applyAsDouble(k);
      if (value < lowest) {
        best = k;
        lowest = value;
      }
    }
    double low = Math.max(0, best - 1);
    double high = best + 1;
    for (int i = 0; i < 40; i++) {
      double gap = 0.382 * (high - low);
      if (onGrid.applyAsDouble(low + gap) < onGrid.applyAsDouble(high - gap)) {
        high -= gap;
      } else {
        low += gap;
      }
    }
    return least * Math.expm1(low * step);
  }

  private double u(double[] beta, double tau2) {
    RealMatrix s = information(beta, tau2, false);
    double[] q = new double[p + 1];
    for (int i = 0; i < sample.size(); i++) {
      double w = weight(i, tau2);
      double d = mean(i, betaHat) - mean(i, beta);
      for (int j = 0; j < p; j++) {
        s.addToEntry(j, p, x(i, j) * w * w * d);
        q[j] += x(i, j) * w * d;
      }
      q[p] -= (weight(i, tau2Hat) - w) / 2;
    }
    int[] others = p == 1 ? new int[] {1} : new int[] {0, 2};
    RealMatrix nuisance = information(beta, tau2, true).getSubMatrix(others, others);
    return Math.abs(new LUDecomposition(s, 0).getSolver().getInverse().operate(q)[p - 1])
        * Math.sqrt(determinant(information(betaHat, tau2Hat, true), p + 1))
        / determinant(information(betaHat, tau2Hat, false), p + 1)
        * determinant(s, p + 1)
        / Math.sqrt(determinant(nuisance, p));
  }

  private RealMatrix information(double[] beta, double tau2, boolean observed) {
    double[][] sums = new double[p + 1][p + 1];
    for (int i = 0; i < sample.size(); i++) {
      double w = weight(i, tau2);
      double e = sample.y()[i] - mean(i, beta);
      for (int j = 0; j < p; j++) {
        for (int k = 0; k < p; k++) {
          sums[j][k] += w * x(i, j) * x(i, k);
        }
        sums[j][p] += observed ? w * w * e * x(i, j) : 0;
        sums[p][j] = sums[j][p];
      }
      sums[p][p] += observed ? w * w * w * e * e - w * w / 2 : w * w / 2;
    }
    return new Array2DRowRealMatrix(sums);
  }

  private static double determinant(RealMatrix matrix, int size) {
    RealMatrix corner = matrix.getSubMatrix(0, size - 1, 0, size - 1);
    return Math.abs(new LUDecomposition(corner, 0).getDeterminant());
  }

  /** Weighted least squares, with the last coefficient at θ unless that is NaN. */
  private double[] beta(double tau2, double theta) {
    double total = 0;
    double meanY = 0;
    double meanX = 0;
    for (int i = 0; i < sample.size(); i++) {
      double w = weight(i, tau2);
      total += w;
      meanY += w * sample.y()[i];
      meanX += w * x(i, p - 1);
    }
    meanY /= total;
    meanX /= total;
    if (p == 1) {
      return new double[] {Double.isNaN(theta) ? meanY : theta};
    }
    double xy = 0;
    double xx = 0;
    for (int i = 0; i < sample.size(); i++) {
      xy += weight(i, tau2) * (x(i, 1) - meanX) * (sample.y()[i] - meanY);
      xx += weight(i, tau2) * (x(i, 1) - meanX) * (x(i, 1) - meanX);
    }
    double slope = Double.isNaN(theta) ? xy / xx : theta;
    return new double[] {meanY - slope * meanX, slope};
  }

  private double deviance(double[] beta, double tau2) {
    double sum = 0;
    for (int i = 0; i < sample.size(); i++) {
      double e = sample.y()[i] - mean(i, beta);
      sum += weight(i, tau2) * e * e - Math.log(weight(i, tau2));
    }
    return sum;
  }

  private double sum(double tau2, int power) {
    return Arrays.stream(sample.se()).map(se -> Math.pow(se * se + tau2, -power)).sum();
  }

  private double weight(int i, double tau2) {
    return 1 / (sample.se()[i] * sample.se()[i] + tau2);
  }

  private double mean(int i, double[] beta) {
    return beta[0] + (p == 1 ? 0 : beta[1] * x(i, 1));
  }

  private double x(int i, int j) {
    return j == 0 ? 1 : sample.x()[i];
  }
}
