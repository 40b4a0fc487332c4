package org.bdmeta.estimate.internal.robust;

import java.util.List;
import java.util.Optional;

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

  /**
   * A like shape whose first parameter is on its lower bound, if a maximum can be there. It can be
   * so near another that climbs from the grid pass it by.
   */
  default Optional<double[]> onEdge(double[] shape) {
    return Optional.empty();
  }

  /** Shapes that span the family, on a {@link VarianceLadder} with so many rungs. */
  ShapeGrid grid(int rungs);

  /** Shapes beside the normal with variance t, where a gain would be too slight for the grid. */
  List<double[]> departures(double t, double[] residuals, double[] variances);
}
