package org.bdmeta.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Hermite nodes and weights for ∫f(z)dz/√(2π), where f is near the shape of exp(−z²/2). */
final class HermiteRule {
  private static final List<HermiteRule> RULES =
      Stream.of(7, 11, 17, 31, 61).map(HermiteRule::new).toList();

  final double[] nodes;
  final double[] weights;

  private HermiteRule(int size) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(size);
    nodes = new double[size];
    weights = new double[size];
    for (int i = 0; i < size; i++) {
      double x = rule.getPoint(i);
      nodes[i] = Math.sqrt(2) * x;
      weights[i] = rule.getWeight(i) * Math.exp(x * x) / Math.sqrt(Math.PI);
    }
  }

  /** The fewer a variance's degrees of freedom, the more skewed its logarithm. */
  static HermiteRule forDegreesOfFreedom(double df) {
    return RULES.get(df >= 80 ? 0 : df >= 30 ? 1 : df >= 14 ? 2 : df >= 7 ? 3 : 4);
  }
}
