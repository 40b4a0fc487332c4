package org.bdmeta.estimate.internal.robust;

import org.bdmeta.internal.numeric.LocalQuadratic;

/** A local maximum of the likelihood: inside the family, or on its edge, where it is normal. */
sealed interface Maximum {
  double[] beta();

  double loss();

  /** See {@link StudyTerms#weight}. */
  double[] weights();

  /** The true effects are normal with variance t. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  record Normal(double[] beta, double t, double loss, double[] weights) implements Maximum {}

  /** The point of {@code quadratic} is the coefficients and then the shape. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  record Heavy(double[] beta, double[] shape, LocalQuadratic quadratic, double[] weights)
      implements Maximum {
    @Override
    public double loss() {
      return quadratic.value();
    }
  }
}
