package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdmeta.estimate.internal.robust.Maximum.Heavy;
import org.bdmeta.estimate.internal.robust.Maximum.Normal;
import org.bdmeta.estimate.internal.robust.ShapeGrid.Around;
import org.bdmeta.estimate.internal.robust.ShapeGrid.Start;
import org.bdmeta.internal.numeric.LocalQuadratic;

/**
 * Finds the highest maximum, and the others that come near it.
 *
 * <p>The likelihood can have a maximum at each cluster of studies, and for each cluster at several
 * shapes. So the whole {@link ShapeGrid} is surveyed at the normal fits and at the {@link
 * ExactFits}, and Newton's method climbs from each promising peak. The best maxima are then
 * disturbed until none is new: along the ridges of the grid, which can hide a slight maximum
 * between its rungs, and with several coefficients by leaving out or insisting on one study.
 */
final class GlobalSearch {
  /** Starts are limited to about this many, divided by the number of studies. */
  private static final int STUDY_SURVEYS = 20_000;

  private static final int FEWEST_STARTS = 12;

  /** An exact fit may leave residuals this many rungs beyond the normal fit's, and be of use. */
  private static final int SPARE_RUNGS = 12;

  private static final int MOST_DISTURBED = 8;

  private final RobustLikelihood likelihood;
  private final Observations data;
  private final double reach;
  private final int mostStarts;
  private final List<Maximum> found = new ArrayList<>();
  private int mostRungs;
  private double leastSurveyed = Double.POSITIVE_INFINITY;

  private GlobalSearch(RobustLikelihood likelihood, double reach) {
    this.likelihood = likelihood;
    this.reach = reach;
    data = likelihood.data;
    mostStarts = Math.max(FEWEST_STARTS, STUDY_SURVEYS / data.size);
  }

  /**
   * The maxima, highest first.
   *
   * @param hints maxima of the same studies under other constraints, to climb from as well
   * @param reach how much more loss than the least a maximum may have and still be wanted
   */
  static List<Maximum> maxima(
      RobustLikelihood likelihood, List<Normal> normals, List<Maximum> hints, double reach) {
    GlobalSearch search = new GlobalSearch(likelihood, reach);
    search.found.addAll(normals);
    for (Maximum hint : hints) {
      if (hint instanceof Heavy heavy) {
        likelihood.follow(heavy, search::isKnown).ifPresent(search.found::add);
      }
    }
    search.explore(normals);
    search.disturb();
    return search.found;
  }

  private void explore(List<Normal> normals) {
    List<double[]> centres = new ArrayList<>();
    for (Normal normal : normals) {
      double[] residuals = data.residuals(normal.beta());
      mostRungs = Math.max(mostRungs, VarianceLadder.rungsFor(residuals) + SPARE_RUNGS);
      for (double[] shape : likelihood.family.departures(normal.t(), residuals, data.v)) {
        climb(normal.beta(), shape);
      }
      centres.add(normal.beta());
    }
    if (data.terms == 0) {
      centres.clear();
    }
    centres.addAll(ExactFits.of(data, mostStarts, normals.get(normals.size() - 1).t()));
    climbFrom(centres, Around.ALL_SIDES);
  }

  private void disturb() {
    List<Maximum> disturbed = new ArrayList<>();
    for (int i = 0; i < Math.min(found.size(), MOST_DISTURBED); i++) {
      Maximum next = found.get(i);
      if (next.loss() < found.get(0).loss() + reach + 1 && !disturbed.contains(next)) {
        disturbed.add(next);
        if (next instanceof Heavy heavy) {
          likelihood.alongEdge(heavy).ifPresent(edge -> climb(edge.beta(), edge.shape()));
        }
        climbFrom(List.of(next.beta()), Around.ITS_ROW);
        if (data.terms > 1) {
          climbFrom(neighbours(next), Around.ALL_SIDES);
        }
        i = -1;
      }
    }
  }

  private List<double[]> neighbours(Maximum maximum) {
    List<double[]> centres = new ArrayList<>();
    for (int study = 0; study < data.size; study += 1 + 2 * data.size / mostStarts) {
      for (double weight : new double[] {0, 10 / data.v[study]}) {
        double[] weights = maximum.weights().clone();
        weights[study] = weight;
        data.leastSquares(weights).ifPresent(centres::add);
      }
    }
    return centres;
  }

  private void climbFrom(List<double[]> centres, Around around) {
    List<Start> starts = new ArrayList<>();
    for (double[] beta : centres) {
      double[] residuals = data.residuals(beta);
      int rungs = Math.min(mostRungs, VarianceLadder.rungsFor(residuals));
      starts.addAll(likelihood.family.grid(rungs).peaks(beta, residuals, data.v, around));
    }
    starts.sort(Comparator.comparingDouble(Start::loss));
    // What a start can lose by being off a maximum: in the coefficients, and between the rungs.
    double allowance = 2 + data.terms + data.size / 16.0;
    for (Start start : starts) {
      leastSurveyed = Math.min(leastSurveyed, start.loss());
      if (start.loss() < leastSurveyed + reach + allowance) {
        climb(start.beta(), start.shape());
      }
    }
    found.sort(Comparator.comparingDouble(Maximum::loss));
  }

  private void climb(double[] beta, double[] shape) {
    likelihood.climb(beta, shape, this::isKnown).ifPresent(found::add);
  }

  private boolean isKnown(LocalQuadratic here) {
    for (Maximum maximum : found) {
      if (maximum instanceof Heavy heavy && isInBowl(here, heavy.quadratic())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the quadratic at a maximum foretells both the loss here and its slope. */
  private static boolean isInBowl(LocalQuadratic here, LocalQuadratic bottom) {
    double rise = here.value() - bottom.value();
    if (!(rise > -1e-9 && rise < 1)) {
      return false;
    }
    double linear = 0;
    double quadratic = 0;
    double slope = 0;
    for (int j = 0; j < here.point().length; j++) {
      double gap = here.point()[j] - bottom.point()[j];
      linear += gap * bottom.gradient()[j];
      slope += gap * here.gradient()[j];
      quadratic += gap * gap * bottom.hessian()[j][j] / 2;
      for (int k = 0; k < j; k++) {
        quadratic += gap * (here.point()[k] - bottom.point()[k]) * bottom.hessian()[j][k];
      }
    }
    double tolerance = 0.25 * rise + 1e-8;
    return Math.abs(linear + quadratic - rise) < tolerance
        && Math.abs(linear + 2 * quadratic - slope) < 2 * tolerance;
  }
}
