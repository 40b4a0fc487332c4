package org.bdmeta.estimate.internal.bivariate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.bdmeta.estimate.internal.bivariate.StudyDensity.Peak;
import org.bdmeta.internal.numeric.QuadratureRule;

/**
 * A quadrature rule for a {@link StudyDensity} that is not bell-shaped: Gauss-Legendre panels that
 * widen away from each peak, and are halved until their sums agree.
 *
 * <p>A study far from the mean has up to three explanations, and each can be a peak: its standard
 * error is right, its z accounts for its effect, or its variance is much larger than reported.
 */
final class AdaptiveQuadrature {
  private static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(10);

  /** The density is left out where its logarithm is sure to be this far below the top. */
  private static final double NEGLIGIBLE = 30;

  private static final double ACCURACY = 1e-9;
  private static final int MOST_WIDENINGS = 40;
  private static final int MOST_HALVINGS = 200;

  /** The highest peak. The rule's nodes are in its widths, and measured from it. */
  final Peak top;

  private final StudyDensity density;
  private final double topHeight;
  private final List<Peak> peaks = new ArrayList<>();
  private final DoubleStream.Builder nodes = DoubleStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private int halvings;

  AdaptiveQuadrature(StudyDensity density) {
    this.density = density;
    double z = density.zOfStandardError();
    double gap =
        Math.abs(density.residual() - density.a() * z)
            + 2 * Math.abs(density.a() / density.omega());
    double inflation = Math.log(gap * gap / density.withinVariance(z));
    addPeak(z);
    addPeak(density.residual() / density.a());
    addPeak(z + Math.max(0, inflation) / density.omega());
    Peak best = peaks.get(0);
    for (Peak peak : peaks) {
      best = density.log(peak.z()) > density.log(best.z()) ? peak : best;
    }
    top = best;
    topHeight = density.log(top.z());
  }

  /** Call it once. */
  QuadratureRule rule() {
    double[] edges = edges();
    for (int i = 1; i < edges.length; i++) {
      cover(edges[i - 1], edges[i], area(edges[i - 1], edges[i]));
    }
    return new QuadratureRule(nodes.build().toArray(), weights.build().toArray());
  }

  private void addPeak(double start) {
    if (peaks.isEmpty() || density.logCeiling(start) > Double.NEGATIVE_INFINITY) {
      Peak found = density.peakFrom(start);
      if (peaks.stream().noneMatch(peak -> Math.abs(peak.z() - found.z()) < peak.width())) {
        peaks.add(found);
      }
    }
  }

  private double[] edges() {
    DoubleStream.Builder edges = DoubleStream.builder();
    for (Peak peak : peaks) {
      if (density.log(peak.z()) > topHeight - NEGLIGIBLE) {
        edges.add(peak.z());
        addEdges(peak.z(), -3 * peak.width(), edges);
        addEdges(peak.z(), 3 * peak.width(), edges);
      }
    }
    return edges.build().sorted().toArray();
  }

  private void addEdges(double centre, double firstOffset, DoubleStream.Builder edges) {
    double offset = firstOffset;
    for (int step = 0; step < MOST_WIDENINGS; step++, offset *= 2.5) {
      edges.add(centre + offset);
      if (!(density.logCeiling(centre + offset) > topHeight - NEGLIGIBLE)) {
        return;
      }
    }
  }

  private void cover(double from, double to, double whole) {
    double middle = (from + to) / 2;
    double left = area(from, middle);
    double right = area(middle, to);
    if (Math.abs(left + right - whole) > ACCURACY && halvings++ < MOST_HALVINGS) {
      cover(from, middle, left);
      cover(middle, to, right);
    } else if (whole > ACCURACY * ACCURACY) {
      double half = (to - from) / 2 / top.width();
      for (int i = 0; i < LEGENDRE.getNumberOfPoints(); i++) {
        nodes.add((middle - top.z()) / top.width() + half * LEGENDRE.getPoint(i));
        weights.add(half * LEGENDRE.getWeight(i));
      }
    }
  }

  /** In units of the top's height times its width. */
  private double area(double from, double to) {
    double half = (to - from) / 2;
    double sum = 0;
    for (int i = 0; i < LEGENDRE.getNumberOfPoints(); i++) {
      double height = density.log(from + half * (1 + LEGENDRE.getPoint(i))) - topHeight;
      sum += height > -2 * NEGLIGIBLE ? LEGENDRE.getWeight(i) * Math.exp(height) : 0;
    }
    return sum * half / top.width();
  }
}
