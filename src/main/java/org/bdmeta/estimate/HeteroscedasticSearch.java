package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bdmeta.data.Studies;

/** Maxima of BDH's likelihood, free or constrained, each from several starts. */
final class HeteroscedasticSearch {
  /** Within this squared distance, in standard errors, a search is on its way to a known mode. */
  private static final double SAME_MODE = 0.02;

  private static final double START_RHO = 0.8;

  private final HeteroscedasticLikelihood likelihood;
  private final LinearModel model;
  private final double[] variances;
  private final double startLogSigma2;
  private final double startOmega;

  /** τ² of three sizes: none, that of the most precise studies, and the whole scatter. */
  private final double[] startTau2;

  HeteroscedasticSearch(Studies studies, HeteroscedasticLikelihood likelihood, double bdTau2) {
    this.likelihood = likelihood;
    model = likelihood.model;
    variances = new double[model.size];
    double[] logs = new double[model.size];
    for (int i = 0; i < model.size; i++) {
      double se = studies.standardError(i) / model.unit;
      variances[i] = se * se;
      logs[i] = Math.log(variances[i] / model.v[i]);
    }
    double mean = Arrays.stream(logs).average().orElseThrow();
    double spread = Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    startLogSigma2 = mean;
    startOmega = Math.max(0.05, Math.sqrt(spread));
    double typical = model.size / Arrays.stream(variances).map(v -> 1 / v).sum();
    startTau2 =
        new double[] {0, typical, Math.max(bdTau2 / (model.unit * model.unit), 4 * typical)};
  }

  /** The distinct maxima, best first. */
  List<Expansion> modes() {
    BoundedNewton newton = new BoundedNewton(likelihood::at, lowerBounds(), upperBounds());
    return fromEach(
        newton,
        List.of(
            start(startTau2[2], 0),
            start(startTau2[1], START_RHO),
            start(startTau2[1], -START_RHO),
            start(startTau2[0], 0)));
  }

  /** The maximum with ρ = 0. */
  Optional<Expansion> uncorrelated() {
    double[] lower = lowerBounds();
    double[] upper = upperBounds();
    lower[likelihood.a] = 0;
    upper[likelihood.a] = 0;
    List<double[]> starts = Arrays.stream(startTau2).mapToObj(tau2 -> start(tau2, 0)).toList();
    return fromEach(new BoundedNewton(likelihood::at, lower, upper), starts).stream().findFirst();
  }

  /** The maximum at a given τ². */
  Optional<Expansion> atTau2(double tau2) {
    double[] lower = lowerBounds();
    double[] upper = upperBounds();
    upper[likelihood.q] = 0;
    upper[likelihood.a] = Math.sqrt(tau2);
    lower[likelihood.a] = -Math.sqrt(tau2);
    BoundedNewton newton = new BoundedNewton(x -> likelihood.atTau2(x, tau2), lower, upper);
    List<double[]> starts = List.of(start(tau2, 0), start(tau2, 1), start(tau2, -1));
    return fromEach(newton, starts).stream().findFirst();
  }

  private static List<Expansion> fromEach(BoundedNewton newton, List<double[]> starts) {
    List<Expansion> modes = new ArrayList<>();
    for (double[] start : starts) {
      newton
          .minimise(start, point -> modes.stream().anyMatch(mode -> isNear(point, mode)))
          .ifPresent(modes::add);
    }
    modes.sort(Comparator.comparingDouble(Expansion::value));
    return modes;
  }

  private static boolean isNear(Expansion point, Expansion mode) {
    double[] gap = point.point().clone();
    double distance = 0;
    for (int j = 0; j < gap.length; j++) {
      gap[j] -= mode.point()[j];
      distance += gap[j] * gap[j] * Math.abs(mode.hessian()[j][j]);
    }
    return distance < SAME_MODE && point.value() >= mode.value() - 1e-9;
  }

  /** The coefficients start at weighted least squares with this τ². */
  private double[] start(double tau2, double rho) {
    double[][] products = new double[model.terms][model.terms];
    double[] xy = new double[model.terms];
    for (int i = 0; i < model.size; i++) {
      double weight = 1 / (variances[i] + tau2);
      Matrices.addOuterProduct(products, weight, model.row(i));
      for (int j = 0; j < model.terms; j++) {
        xy[j] += weight * model.y[i] * model.row(i)[j];
      }
    }
    double[] beta = RegressionFit.factor(products).getSolver().getInverse().operate(xy);
    double[] point = Arrays.copyOf(beta, likelihood.size);
    point[likelihood.a] = rho * Math.sqrt(tau2);
    point[likelihood.q] = tau2 * (1 - rho * rho);
    point[likelihood.logSigma2] = startLogSigma2;
    point[likelihood.omega] = startOmega;
    return point;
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
