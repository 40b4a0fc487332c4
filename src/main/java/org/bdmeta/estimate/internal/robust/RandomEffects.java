package org.bdmeta.estimate.internal.robust;

import java.util.List;

/**
 * A family of distributions for the true effects of a given number of studies. A member is named by
 * its "shape": its parameters, on scales that suit Newton's method. Thread-safe.
 */
interface RandomEffects {
  /** A study's density under one shape. */
  @FunctionalInterface
  interface Density {
    void evaluate(double residual, double variance, StudyTerms terms);
  }

  double[] lowerBounds();

  double[] upperBounds();

  /** It need be accurate only for these residuals and variances. */
  Density density(double[] shape, double[] residuals, double[] variances);

  /** Whether the shape is so nearly normal that it cannot fit noticeably better. */
  boolean isNormal(double[] shape);

  /** Shapes that span the family, on a {@link VarianceLadder} with so many rungs. */
  ShapeGrid grid(int rungs);

  /** Shapes beside the normal with variance t, where a gain would be too slight for the grid. */
  List<double[]> departures(double t, double[] residuals, double[] variances);
}
