package org.bdmeta.estimate.internal.robust;

import java.util.Arrays;
import java.util.Optional;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.Matrices;

/**
 * Effects y with variances v and means x'β. Holding a contrast at θ gives the same kind of problem
 * with one coefficient fewer, and perhaps with none.
 */
final class Observations {
  final int size;
  final int terms;
  final double[] y;
  final double[] v;
  final double[][] x;

  /** How far each study's mean moves with the held contrast; null if none is held. */
  private final double[] leverage;

  private Observations(double[] y, double[] v, double[][] x, double[] leverage) {
    size = y.length;
    terms = x[0].length;
    this.y = y;
    this.v = v;
    this.x = x;
    this.leverage = leverage;
  }

  static Observations of(LinearModel model) {
    double[][] x = new double[model.size][];
    Arrays.setAll(x, model::row);
    return new Observations(model.y, model.v, x, null);
  }

  Observations holding(Contrast contrast, double theta) {
    int held = leastDetermined(contrast.direction);
    double[] rest = new double[size];
    double[][] others = new double[size][terms - 1];
    double[] column = new double[size];
    for (int i = 0; i < size; i++) {
      column[i] = x[i][held] / contrast.direction[held];
      rest[i] = y[i] - theta * column[i];
      for (int j = 0; j < terms - 1; j++) {
        int term = j < held ? j : j + 1;
        others[i][j] = x[i][term] - column[i] * contrast.direction[term];
      }
    }
    return new Observations(rest, v, others, column);
  }

  /** The coefficients are the first entries of {@code point}. */
  double[] residuals(double[] point) {
    double[] residuals = new double[size];
    for (int i = 0; i < size; i++) {
      residuals[i] = y[i] - Matrices.dot(x[i], point);
    }
    return residuals;
  }

  double[] normalWeights(double t) {
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> 1 / (v[i] + t));
    return weights;
  }

  /** X'WX. Empty if the studies with weight do not determine the coefficients. */
  Optional<Cholesky> information(double[] weights) {
    double[][] products = new double[terms][terms];
    for (int i = 0; i < size; i++) {
      Matrices.addOuterProduct(products, weights[i], x[i]);
    }
    return Cholesky.of(products);
  }

  Optional<double[]> leastSquares(double[] weights) {
    double[] moments = new double[terms];
    for (int i = 0; i < size; i++) {
      Matrices.addTo(moments, weights[i] * y[i], x[i]);
    }
    return information(weights).map(factor -> factor.solve(moments));
  }

  /** The slope in θ of the loss at a maximum, which the other parameters do not affect. */
  double slope(Maximum maximum) {
    double[] residuals = residuals(maximum.beta());
    double slope = 0;
    for (int i = 0; i < size; i++) {
      slope -= maximum.weights()[i] * residuals[i] * leverage[i];
    }
    return slope;
  }

  /** Solving for the term that adds most to the contrast's error keeps the rest well scaled. */
  private int leastDetermined(double[] direction) {
    int found = 0;
    double most = 0;
    for (int term = 0; term < terms; term++) {
      double precision = 0;
      for (int i = 0; i < size; i++) {
        precision += x[i][term] * x[i][term] / v[i];
      }
      double variance = direction[term] * direction[term] / precision;
      if (variance > most) {
        most = variance;
        found = term;
      }
    }
    return found;
  }
}
