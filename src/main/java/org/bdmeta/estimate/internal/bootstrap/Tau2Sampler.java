package org.bdmeta.estimate.internal.bootstrap;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.bdmeta.estimate.internal.model.LinearModel;

/**
 * Draws t from its confidence distribution H(t), the chance at t that Cochran's Q exceeds the
 * observed one.
 *
 * <p>With u = 1/v, and r a standard normal vector less its part along √u, Q is distributed as Σr² +
 * t·Σur². That rises with t, so the t at which it meets the observed Q, or 0 if it starts above it,
 * has exactly the distribution H. Nothing is inverted, and a draw costs one pass over the studies.
 */
final class Tau2Sampler {
  private final ContinuousSampler normal;
  private final double observedQ;

  // Both leave out the heaviest study, whose u is 1 and could swamp the rest.
  private final double[] rootWeights;
  private final double otherWeights;

  private final double[] errors;

  Tau2Sampler(LinearModel model, UniformRandomProvider random) {
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    observedQ = model.onGrid(0).misfit().value();
    // Sorted, so that the order of the studies does not change the draws.
    rootWeights = Arrays.stream(model.v).sorted().skip(1).map(v -> 1 / Math.sqrt(v)).toArray();
    otherWeights = Arrays.stream(rootWeights).map(root -> root * root).sum();
    errors = new double[rootWeights.length];
  }

  double next() {
    double heaviestError = normal.sample();
    double along = 0;
    for (int i = 0; i < errors.length; i++) {
      errors[i] = normal.sample();
      along += rootWeights[i] * errors[i];
    }
    double mean = (heaviestError + along) / (1 + otherWeights);
    double heaviestResidual = (heaviestError * otherWeights - along) / (1 + otherWeights);
    double qAtZero = heaviestResidual * heaviestResidual;
    double slope = qAtZero;
    for (int i = 0; i < errors.length; i++) {
      double residual = errors[i] - mean * rootWeights[i];
      double weighted = rootWeights[i] * residual;
      qAtZero += residual * residual;
      slope += weighted * weighted;
    }
    return qAtZero >= observedQ ? 0 : (observedQ - qAtZero) / slope;
  }
}
