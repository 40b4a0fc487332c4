package org.bdmeta.internal.numeric;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/** The little linear algebra that the estimators share. No matrix here grows with the studies. */
public final class Matrices {
  private Matrices() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds weight·xx' to the lower triangle. */
  public static void addOuterProduct(double[][] lower, double weight, double[] x) {
    for (int j = 0; j < x.length; j++) {
      double factor = weight * x[j];
      for (int k = 0; k <= j; k++) {
        lower[j][k] += factor * x[k];
      }
    }
  }

  /** Completes a lower triangle in place. */
  public static RealMatrix symmetric(double[][] lower) {
    for (int j = 0; j < lower.length; j++) {
      for (int k = 0; k < j; k++) {
        lower[k][j] = lower[j][k];
      }
    }
    return new Array2DRowRealMatrix(lower, false);
  }

  public static void addTo(double[] sum, double factor, double[] x) {
    for (int j = 0; j < x.length; j++) {
      sum[j] += factor * x[j];
    }
  }
}
