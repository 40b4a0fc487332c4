package org.bdmeta.estimate.internal.bivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bdmeta.internal.numeric.BoundedNewton;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.LocalQuadratic;

/** Maxima of BDH's likelihood, free or constrained, each from several starts. */
final class HeteroscedasticSearch {
  /** Within this squared distance, in standard errors, a search is on its way to a known mode. */
  private static final double SAME_MODE = 0.02;

  private final HeteroscedasticLikelihood likelihood;
  private final HeteroscedasticStarts starts;

  HeteroscedasticSearch(HeteroscedasticLikelihood likelihood) {
    this.likelihood = likelihood;
    starts = new HeteroscedasticStarts(likelihood);
  }

  /** The distinct maxima, best first. */
  List<LocalQuadratic> modes() {
    List<double[]> points = new ArrayList<>(starts.modes(true));
    double tau2 = likelihood.tau2(points.get(0));
    if (!starts.areVariancesFirm()) {
      // At small df the regression is rough, and what it misses lies at τ² = 0 or at |ρ| = 1.
      double large = 4 * Math.max(tau2, starts.typicalVariance());
      points.addAll(List.of(starts.at(0, 0), starts.at(large, 1), starts.at(large, -1)));
      points.addAll(starts.atFullCorrelation());
    } else if (!starts.isZFirm()) {
      // Then it has τ² right, but can mistake the size and even the sign of ρ.
      double some = Math.max(tau2, starts.typicalVariance() / 4);
      points.addAll(List.of(starts.at(some, 1), starts.at(some, -1)));
    }
    BoundedNewton newton = new BoundedNewton(likelihood::at, lowerBounds(), upperBounds());
    List<LocalQuadratic> modes = fromEach(newton, points);
    if (modes.isEmpty() || modes.get(0).point()[likelihood.omega] == 0 || isPeak(modes.get(0))) {
      return modes;
    }
    // Near ω = 0, ρ hardly matters, and a search can stall on a ridge whose top is at |ρ| = 1.
    double[] end = modes.get(0).point().clone();
    end[likelihood.a] = Math.copySign(Math.sqrt(likelihood.tau2(end)), end[likelihood.a]);
    end[likelihood.q] = 0;
    points.add(0, end);
    return fromEach(newton, points);
  }

  /** The Hessian, less q if that is at its bound. Empty unless the point is a peak. */
  Optional<Cholesky> information(LocalQuadratic at) {
    return BoundedNewton.curvature(at, j -> j == likelihood.q && at.point()[j] == 0, 0);
  }

  /** A search can also stop on a ridge, or at ω = 0 only because ρ has the wrong sign. */
  boolean isPeak(LocalQuadratic at) {
    return (at.point()[likelihood.omega] > 0 || likelihood.hasNoTau2(at.point()))
        && information(at).isPresent();
  }

  /** The maximum with ρ = 0. */
  Optional<LocalQuadratic> uncorrelated() {
    double[] lower = lowerBounds();
    double[] upper = upperBounds();
    lower[likelihood.a] = 0;
    upper[likelihood.a] = 0;
    List<double[]> points = new ArrayList<>(starts.modes(false));
    points.add(starts.at(0, 0));
    points.add(starts.at(starts.typicalVariance(), 0));
    return fromEach(new BoundedNewton(likelihood::at, lower, upper), points).stream().findFirst();
  }

  /** The maximum at a given τ². */
  Optional<LocalQuadratic> atTau2(double tau2) {
    double[] lower = lowerBounds();
    double[] upper = upperBounds();
    upper[likelihood.q] = 0;
    upper[likelihood.a] = Math.sqrt(tau2);
    lower[likelihood.a] = -Math.sqrt(tau2);
    BoundedNewton newton = new BoundedNewton(x -> likelihood.atTau2(x, tau2), lower, upper);
    List<double[]> points = List.of(starts.at(tau2, 0), starts.at(tau2, 1), starts.at(tau2, -1));
    return fromEach(newton, points).stream().findFirst();
  }

  private static List<LocalQuadratic> fromEach(BoundedNewton newton, List<double[]> starts) {
    List<LocalQuadratic> modes = new ArrayList<>();
    for (double[] start : starts) {
      newton.minimise(start, point -> isNearAny(point, modes)).ifPresent(modes::add);
    }
    modes.sort(Comparator.comparingDouble(LocalQuadratic::value));
    return modes;
  }

  private static boolean isNearAny(LocalQuadratic point, List<LocalQuadratic> modes) {
    for (LocalQuadratic mode : modes) {
      if (isNear(point, mode)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNear(LocalQuadratic point, LocalQuadratic mode) {
    double[] gap = point.point().clone();
    double distance = 0;
    for (int j = 0; j < gap.length; j++) {
      gap[j] -= mode.point()[j];
      distance += gap[j] * gap[j] * Math.abs(mode.hessian()[j][j]);
    }
    return distance < SAME_MODE && point.value() >= mode.value() - 1e-9;
  }

  private double[] lowerBounds() {
    double[] lower = new double[likelihood.size];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    lower[likelihood.q] = 0;
    lower[likelihood.omega] = 0;
    return lower;
  }

  private double[] upperBounds() {
    double[] upper = new double[likelihood.size];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return upper;
  }
}
