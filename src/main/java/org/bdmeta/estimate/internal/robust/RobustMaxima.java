package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.estimate.internal.robust.Maximum.Normal;
import org.bdmeta.internal.numeric.Matrices;

/** The maxima of the whole likelihood, and the one that is the estimate. For one thread. */
final class RobustMaxima {
  /** With a smaller gain in log-likelihood, the shape is not identified: the fit is the normal. */
  private static final double LEAST_GAIN = 1e-7;

  /** Symmetric data have maxima of one height, between which rounding must not choose. */
  static final double TIE = 1e-8;

  final RobustLikelihood likelihood;
  final Normal normal;
  final Maximum best;
  private final LinearModel model;
  private final List<Normal> normals;
  private List<Maximum> all;
  private double reach;

  /** Also finds the maxima whose log-likelihood is within {@code reach} of the highest. */
  RobustMaxima(SharedFits shared, RandomEffects family, double reach) {
    model = shared.model();
    likelihood = new RobustLikelihood(Observations.of(model), family);
    normals = likelihood.normal(shared.maximumLikelihood());
    normal = normals.stream().min(Comparator.comparingDouble(Normal::loss)).orElseThrow();
    this.reach = reach;
    all = GlobalSearch.maxima(likelihood, normals, List.of(), reach);
    double least = all.get(0).loss();
    best =
        normal.loss() - least < LEAST_GAIN
            ? normal
            : all.stream()
                .filter(maximum -> maximum.loss() - least < TIE)
                .min(Comparator.comparingDouble(this::sumOfMeans))
                .orElseThrow();
  }

  /** Twice the gain in log-likelihood over the normal model. */
  double likelihoodRatio() {
    return 2 * (normal.loss() - best.loss());
  }

  /** The estimate, and then the other maxima within {@code wanted} of it, highest first. */
  @SuppressWarnings("ReferenceEquality")
  List<Maximum> within(double wanted) {
    if (wanted > reach) {
      reach = wanted;
      all = GlobalSearch.maxima(likelihood, normals, all, reach);
    }
    List<Maximum> near = new ArrayList<>(List.of(best));
    all.stream()
        .filter(maximum -> maximum != best && maximum.loss() < best.loss() + wanted)
        .forEach(near::add);
    return near;
  }

  RobustProfile profile(Contrast contrast, double wanted) {
    return new RobustProfile(model, likelihood, within(wanted), contrast);
  }

  private double sumOfMeans(Maximum maximum) {
    double sum = 0;
    for (double[] row : likelihood.data.x) {
      sum += Matrices.dot(row, maximum.beta());
    }
    return sum;
  }
}
