package org.bdmeta.internal.numeric;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Nodes and weights for ∫f(z)dz. */
public final class QuadratureRule {
  private static final List<QuadratureRule> HERMITE =
      Stream.of(7, 11, 17, 31, 61).map(QuadratureRule::hermite).toList();

  public final double[] nodes;
  public final double[] weights;

  public QuadratureRule(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /**
   * Gauss-Hermite, for an f near the shape of exp(−z²/2). The fewer a variance's degrees of
   * freedom, the more skewed its logarithm, and the more nodes it takes.
   */
  public static QuadratureRule forDegreesOfFreedom(double df) {
    return HERMITE.get(df >= 80 ? 0 : df >= 30 ? 1 : df >= 14 ? 2 : df >= 7 ? 3 : 4);
  }

  /** For a Hessian, which is a difference of terms of the size of df, and so needs more digits. */
  public static QuadratureRule fine(double df) {
    return forDegreesOfFreedom(Math.min(df / 4, 14));
  }

  private static QuadratureRule hermite(int size) {
    GaussIntegrator gauss = new GaussIntegratorFactory().hermite(size);
    QuadratureRule rule = new QuadratureRule(new double[size], new double[size]);
    for (int i = 0; i < size; i++) {
      double x = gauss.getPoint(i);
      rule.nodes[i] = Math.sqrt(2) * x;
      rule.weights[i] = Math.sqrt(2) * gauss.getWeight(i) * Math.exp(x * x);
    }
    return rule;
  }
}
