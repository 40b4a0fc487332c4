package org.bdmeta.estimate.internal.robust;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.Deviance;
import org.bdmeta.estimate.internal.model.LikelihoodMaxima;
import org.bdmeta.estimate.internal.robust.Maximum.Heavy;
import org.bdmeta.estimate.internal.robust.Maximum.Normal;
import org.bdmeta.internal.Interrupts;
import org.bdmeta.internal.numeric.BoundedNewton;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.LocalQuadratic;
import org.bdmeta.internal.numeric.Matrices;

/** The loss as a function of the coefficients and the shape, and the climb to a local maximum. */
final class RobustLikelihood {
  private static final int STUDIES_BETWEEN_CHECKS = 1024;

  /** A step can overshoot a maximum that is close to the normal, so a climb may try to return. */
  private static final int STEPS_AT_NORMAL = 2;

  final Observations data;
  final RandomEffects family;
  private final double[] lower;
  private final double[] upper;

  RobustLikelihood(Observations data, RandomEffects family) {
    this.data = data;
    this.family = family;
    lower = point(filled(Double.NEGATIVE_INFINITY), family.lowerBounds());
    upper = point(filled(Double.POSITIVE_INFINITY), family.upperBounds());
  }

  RobustLikelihood holding(Contrast contrast, double theta) {
    return new RobustLikelihood(data.holding(contrast, theta), family);
  }

  /** The maxima of the normal model of these observations, which are found exactly. */
  List<Normal> normal(LikelihoodMaxima maxima) {
    return maxima.all().stream().map(this::normal).toList();
  }

  /**
   * The maximum above a start. Empty if the climb ends at the normal model or comes to a point that
   * {@code isKnown}. One that stalls on a ridge gives the highest point that it reached.
   */
  Optional<Heavy> climb(double[] beta, double[] shape, Predicate<LocalQuadratic> isKnown) {
    return new Climb(isKnown).from(point(beta, shape), upper);
  }

  /** The highest point near a maximum that is on the family's {@link RandomEffects#onEdge edge}. */
  Optional<Heavy> alongEdge(Heavy maximum) {
    double[] pinned = upper.clone();
    pinned[data.terms] = lower[data.terms];
    return family
        .onEdge(maximum.shape())
        .flatMap(shape -> new Climb(here -> false).from(point(maximum.beta(), shape), pinned));
  }

  /** The climb from a maximum of the same studies under another constraint, or under none. */
  Optional<Heavy> follow(Heavy other, Predicate<LocalQuadratic> isKnown) {
    return data.leastSquares(other.weights()).flatMap(beta -> climb(beta, other.shape(), isKnown));
  }

  /** The observed information, with the parameters on a bound taken as known. */
  Optional<Cholesky> information(Heavy maximum) {
    double[] point = maximum.quadratic().point();
    return BoundedNewton.curvature(
        maximum.quadratic(), j -> point[j] <= lower[j] || point[j] >= upper[j], 0);
  }

  private Normal normal(Deviance deviance) {
    double[] weights = data.normalWeights(deviance.t());
    double[] beta = data.leastSquares(weights).orElseGet(() -> filled(0));
    return new Normal(beta, deviance.t(), deviance.value() / 2, weights);
  }

  private Heavy at(double[] point) {
    double[] shape = Arrays.copyOfRange(point, data.terms, point.length);
    double[] residuals = data.residuals(point);
    RandomEffects.Density density = family.density(shape, residuals, data.v);
    StudyTerms study = new StudyTerms(shape.length);
    double loss = 0;
    double[] gradient = new double[point.length];
    double[][] hessian = new double[point.length][point.length];
    double[] weights = new double[data.size];
    for (int i = 0; i < data.size; i++) {
      if (i % STUDIES_BETWEEN_CHECKS == 0) {
        Interrupts.check();
      }
      density.evaluate(residuals[i], data.v[i], study);
      loss -= study.logDensity;
      weights[i] = study.weight;
      add(study, data.x[i], gradient, hessian);
    }
    LocalQuadratic quadratic = new LocalQuadratic(point, loss, gradient, hessian);
    return new Heavy(Arrays.copyOf(point, data.terms), shape, quadratic, weights);
  }

  private static void add(StudyTerms study, double[] x, double[] gradient, double[][] hessian) {
    Matrices.addTo(gradient, study.gradient[0], x);
    Matrices.addOuterProduct(hessian, -study.hessian[0][0], x);
    for (int j = 1; j < study.gradient.length; j++) {
      int row = x.length + j - 1;
      gradient[row] -= study.gradient[j];
      Matrices.addTo(hessian[row], study.hessian[j][0], x);
      for (int k = 1; k <= j; k++) {
        hessian[row][x.length + k - 1] -= study.hessian[j][k];
      }
    }
  }

  private double[] filled(double value) {
    double[] beta = new double[data.terms];
    Arrays.fill(beta, value);
    return beta;
  }

  private static double[] point(double[] beta, double[] shape) {
    double[] point = Arrays.copyOf(beta, beta.length + shape.length);
    System.arraycopy(shape, 0, point, beta.length, shape.length);
    return point;
  }

  /** Watches one run of Newton's method, which says nothing of where an unfinished run got to. */
  private final class Climb {
    private final Predicate<LocalQuadratic> isKnown;
    private Heavy latest;
    private Heavy reached;
    private int stepsAtNormal;

    Climb(Predicate<LocalQuadratic> isKnown) {
      this.isKnown = isKnown;
    }

    Optional<Heavy> from(double[] start, double[] upperBounds) {
      new BoundedNewton(this::evaluate, lower, upperBounds).minimise(start, this::endsAt);
      return Optional.ofNullable(reached);
    }

    private LocalQuadratic evaluate(double[] point) {
      latest = at(point);
      return latest.quadratic();
    }

    @SuppressWarnings("ReferenceEquality") // After a refused step, the climb is where it was.
    private boolean endsAt(LocalQuadratic here) {
      if (here == latest.quadratic()) {
        stepsAtNormal = family.isNormal(latest.shape()) ? stepsAtNormal + 1 : 0;
        reached = stepsAtNormal > 0 || isKnown.test(here) ? null : latest;
      }
      return stepsAtNormal > 0 ? stepsAtNormal > STEPS_AT_NORMAL : reached == null;
    }
  }
}
