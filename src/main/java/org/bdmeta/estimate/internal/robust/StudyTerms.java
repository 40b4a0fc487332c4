package org.bdmeta.estimate.internal.robust;

/**
 * Room for one study's log-density and its derivatives. Variable 0 is the residual, and the shape's
 * parameters follow. Only the Hessian's lower triangle is filled.
 */
final class StudyTerms {
  final double[] gradient;
  final double[][] hessian;
  double logDensity;

  /** E[1/(v + t) | r]. At a maximum, least squares with these weights gives the coefficients. */
  double weight;

  StudyTerms(int shapeParameters) {
    gradient = new double[1 + shapeParameters];
    hessian = new double[1 + shapeParameters][1 + shapeParameters];
  }
}
