package org.bdmeta.estimate.internal.wald;

import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.Matrices;

/** Ordinary least squares, from which two estimators of τ² start. */
final class UnweightedMoments {
  private UnweightedMoments() {}

  /** (RSS − Σ(1 − h)v)/(m − p), where h is a study's leverage. It can be negative. */
  static double hedges(LinearModel model) {
    Cholesky products = model.unweightedProducts();
    double expected = 0;
    for (int i = 0; i < model.size; i++) {
      expected += model.v[i] * (1 - Matrices.dot(model.row(i), products.solve(model.row(i))));
    }
    return (residualSquares(model) - expected) / model.residualDf();
  }

  static double residualSquares(LinearModel model) {
    double[] xy = new double[model.terms];
    for (int i = 0; i < model.size; i++) {
      Matrices.addTo(xy, model.y[i], model.row(i));
    }
    double[] beta = model.unweightedProducts().solve(xy);
    double squares = 0;
    for (int i = 0; i < model.size; i++) {
      double residual = model.y[i] - Matrices.dot(model.row(i), beta);
      squares += residual * residual;
    }
    return squares;
  }
}
