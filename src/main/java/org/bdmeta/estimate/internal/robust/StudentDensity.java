package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.List;
import org.bdmeta.internal.numeric.Distributions;

/**
 * The density of {@link StudentEffects}, ∫φ(r; v + t) dG(t), by the trapezoid rule in log t.
 *
 * <p>There the integrand is smooth, and never narrower than a log-gamma of shape a + ½, with a =
 * ν/2. So one set of nodes serves all studies, however far out, to about 1e-9. Past the largest
 * residual the steps grow exponentially, which crosses the slow tail in a few nodes.
 */
final class StudentDensity implements RandomEffects.Density {
  /** The nodes end where the integrand has fallen by this much on the log scale. */
  private static final double DEPTH = 30;

  /** Below this t, a density is linear in t, so all nodes there merge into two. */
  private static final double SLIGHT = 1e-5;

  /** A term this far below the largest on the log scale is lost, whatever its variance. */
  private static final double LOST = -120;

  private final double a;
  private final double peak;
  private final double peakSlope;
  private final double peakCurvature;
  private final Node[] nodes;
  private final double[] precisions;
  private final double[] exponents;

  /** An extra variance with its mass, and the mass's derivatives divided by it. */
  private static final class Node {
    double t;
    double logMass;
    double byScale;
    double byTail;
    double byScaleScale;
    double byScaleTail;
    double byTailTail;

    /** Only between nodes that {@link #finish} has yet to divide. */
    void add(Node other, double mass) {
      byScale += mass * other.byScale;
      byTail += mass * other.byTail;
      byScaleScale += mass * other.byScaleScale;
      byScaleTail += mass * other.byScaleTail;
      byTailTail += mass * other.byTailTail;
    }

    Node finish(double variance, double mass) {
      Node mean = new Node();
      mean.add(this, 1 / mass);
      mean.t = variance;
      mean.logMass = Math.log(mass);
      return mean;
    }
  }

  StudentDensity(double logScale, double vinv, double[] residuals, double[] variances) {
    a = 1 / (2 * vinv);
    peak = Distributions.logGammaPeak(a);
    peakSlope = logLessDigamma(a);
    peakCurvature = slopeOfLogLessDigamma(a);
    double scale = Math.exp(logScale);
    double widest = 0;
    double misfit = 0;
    for (int i = 0; i < residuals.length; i++) {
      double squared = residuals[i] * residuals[i];
      widest = Math.max(widest, variances[i] + squared);
      misfit = Math.max(misfit, squared / (variances[i] + scale));
    }
    nodes = nodes(logScale, Math.max(logScale, Math.log(widest)), misfit).toArray(new Node[0]);
    precisions = new double[nodes.length];
    exponents = new double[nodes.length];
  }

  @Override
  public void evaluate(double residual, double variance, StudyTerms terms) {
    double squared = residual * residual;
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < nodes.length; j++) {
      precisions[j] = 1 / (variance + nodes[j].t);
      exponents[j] = nodes[j].logMass - squared * precisions[j] / 2;
      largest = exponents[j] > largest ? exponents[j] : largest;
    }
    Node sums = new Node();
    double total = 0;
    double weight = 0;
    double squaredWeight = 0;
    double weightByScale = 0;
    double weightByTail = 0;
    for (int j = 0; j < nodes.length; j++) {
      if (exponents[j] - largest > LOST) {
        double mass = Math.exp(exponents[j] - largest) * Math.sqrt(precisions[j]);
        double weighted = mass * precisions[j];
        sums.add(nodes[j], mass);
        total += mass;
        weight += weighted;
        squaredWeight += weighted * precisions[j];
        weightByScale += weighted * nodes[j].byScale;
        weightByTail += weighted * nodes[j].byTail;
      }
    }
    weight /= total;
    double byScale = sums.byScale / total;
    double byTail = sums.byTail / total;
    terms.logDensity = largest + Math.log(total);
    terms.weight = weight;
    terms.gradient[0] = -residual * weight;
    terms.gradient[1] = byScale;
    terms.gradient[2] = byTail;
    terms.hessian[0][0] = squared * (squaredWeight / total - weight * weight) - weight;
    terms.hessian[1][0] = residual * (weight * byScale - weightByScale / total);
    terms.hessian[2][0] = residual * (weight * byTail - weightByTail / total);
    terms.hessian[1][1] = sums.byScaleScale / total - byScale * byScale;
    terms.hessian[2][1] = sums.byScaleTail / total - byScale * byTail;
    terms.hessian[2][2] = sums.byTailTail / total - byTail * byTail;
  }

  /**
   * @param top a log t past which every study's integrand falls
   * @param misfit the largest r²/(v + τ²), half of which is the most that a larger t can gain
   */
  private List<Node> nodes(double logScale, double top, double misfit) {
    double step = 0.72 / Math.sqrt(a + 3);
    double first = logScale - Math.log1p(fallsWithin(a));
    double last = top + fallsWithin(a + 0.5);
    double firstStretch = Math.exp(first - top - 3);
    List<Node> kept = new ArrayList<>();
    Node[] merged = {new Node(), new Node()};
    double[] masses = new double[2];
    for (int j = 0; ; j++) {
      double stretch = Math.exp(first + j * step - top - 3);
      double logT = first + j * step + stretch - firstStretch;
      double loss = Distributions.gammaLoss(logScale - logT);
      if (!(logT < last) || (logT > logScale && a * loss > DEPTH + misfit / 2)) {
        break;
      }
      Node node = node(logT, logScale - logT + loss, loss, step * (1 + stretch));
      if (node.t < SLIGHT) {
        double mass = Math.exp(node.logMass);
        for (int end = 0; end < 2; end++) {
          double share = end == 0 ? 1 - node.t / SLIGHT : node.t / SLIGHT;
          merged[end].add(node, share * mass);
          masses[end] += share * mass;
        }
      } else {
        kept.add(node);
      }
    }
    for (int end = 0; end < 2; end++) {
      if (masses[end] > Double.MIN_NORMAL) {
        kept.add(merged[end].finish(end * SLIGHT, masses[end]));
      }
    }
    return kept;
  }

  /** The log-density of log g is peak − a·loss; {@code excess} is g − 1. */
  private Node node(double logT, double excess, double loss, double width) {
    double shapeByTail = -2 * a * a;
    Node node = new Node();
    node.t = Math.exp(logT);
    node.logMass = peak - a * loss + Math.log(width);
    node.byScale = -a * excess;
    node.byTail = shapeByTail * (peakSlope - loss);
    node.byScaleScale = node.byScale * node.byScale - a * (1 + excess);
    node.byScaleTail = node.byScale * node.byTail - shapeByTail * excess;
    node.byTailTail =
        node.byTail * (node.byTail - 4 * a) + shapeByTail * shapeByTail * peakCurvature;
    return node;
  }

  /** A log-gamma falls by DEPTH within this below its mode, and within log(1 + this) above. */
  private static double fallsWithin(double shape) {
    return DEPTH / shape + Math.sqrt(2 * DEPTH / shape);
  }

  /** log x − ψ(x). Commons Math's ψ has 8 digits, all of which would cancel at large x. */
  private static double logLessDigamma(double x) {
    if (x < 16) {
      return logLessDigamma(x + 1) + 1 / x - Math.log1p(1 / x);
    }
    double s = 1 / (x * x);
    return 0.5 / x + s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240)));
  }

  private static double slopeOfLogLessDigamma(double x) {
    if (x < 16) {
      return slopeOfLogLessDigamma(x + 1) - 1 / (x * x * (x + 1));
    }
    double s = 1 / (x * x);
    return -s * (0.5 + (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s / 30))) / x);
  }
}
