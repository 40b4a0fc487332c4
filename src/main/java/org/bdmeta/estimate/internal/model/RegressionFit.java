package org.bdmeta.estimate.internal.model;

import static org.bdmeta.internal.numeric.Matrices.addTo;
import static org.bdmeta.internal.numeric.Matrices.dot;

import org.apache.commons.math3.linear.RealMatrix;
import org.bdmeta.internal.numeric.Cholesky;
import org.bdmeta.internal.numeric.Derivatives;
import org.bdmeta.internal.numeric.Matrices;

/** Weighted least squares with moderators. Aₖ is X'WᵏX, C is A₁⁻¹ and e are the residuals. */
final class RegressionFit implements WeightedFit {
  private final LinearModel model;
  private final double t;
  private final Derivatives logVariances;
  private final double cubedWeights;
  private final double logInformation;
  private final RealMatrix c;
  private final RealMatrix a2;
  private final RealMatrix a3;
  private final double[] beta;
  private final double[] betaSlope;
  private final double[] betaCurvature;
  private final Derivatives misfit;

  RegressionFit(LinearModel model, double t) {
    this.model = model;
    this.t = t;
    int p = model.terms;
    double[][][] products = new double[3][p][p];
    double[] weights = new double[3];
    double[] xy = new double[p];
    double logs = 0;
    for (int i = 0; i < model.size; i++) {
      double w = weight(i);
      logs -= Math.log(w);
      addTo(xy, w * model.y[i], model.x[i]);
      double power = w;
      for (int k = 0; k < 3; k++) {
        weights[k] += power;
        Matrices.addOuterProduct(products[k], power, model.x[i]);
        power *= w;
      }
    }
    logVariances = new Derivatives(logs, weights[0], -weights[1]);
    cubedWeights = weights[2];
    Cholesky information = Cholesky.ofDesign(products[0]);
    logInformation = information.logDeterminant();
    c = Matrices.symmetric(information.inverse());
    a2 = Matrices.symmetric(products[1]);
    a3 = Matrices.symmetric(products[2]);
    beta = c.operate(xy);

    double[] squares = new double[3];
    double[] minusXw2e = new double[p];
    double[] twiceXw3e = new double[p];
    for (int i = 0; i < model.size; i++) {
      double w = weight(i);
      double e = model.y[i] - dot(model.x[i], beta);
      double we = w * e;
      squares[0] += we * e;
      squares[1] += we * we;
      squares[2] += we * we * w;
      addTo(minusXw2e, -w * we, model.x[i]);
      addTo(twiceXw3e, 2 * w * w * we, model.x[i]);
    }
    betaSlope = c.operate(minusXw2e);
    addTo(twiceXw3e, 2, a2.operate(betaSlope));
    betaCurvature = c.operate(twiceXw3e);
    misfit = new Derivatives(squares[0], -squares[1], 2 * (squares[2] - dot(minusXw2e, betaSlope)));
  }

  @Override
  public double t() {
    return t;
  }

  @Override
  public Derivatives logVariances() {
    return logVariances;
  }

  @Override
  public double totalWeight() {
    return logVariances.slope();
  }

  @Override
  public double squaredWeights() {
    return -logVariances.curvature();
  }

  @Override
  public double valueOf(Contrast contrast) {
    return dot(contrast.direction, beta);
  }

  @Override
  public double cubedWeights() {
    return cubedWeights;
  }

  @Override
  public Derivatives misfit() {
    return misfit;
  }

  @Override
  public double logInformation() {
    return logInformation;
  }

  @Override
  public Derivatives restrictedLogVariances() {
    double trace = 0;
    for (int i = 0; i < model.size; i++) {
      trace += weight(i) * oneMinusLeverage(i);
    }
    RealMatrix ca2 = c.multiply(a2);
    return new Derivatives(
        logVariances.value() + logInformation,
        trace,
        logVariances.curvature() + 2 * c.multiply(a3).getTrace() - ca2.multiply(ca2).getTrace());
  }

  @Override
  public double[] coefficients() {
    return beta.clone();
  }

  @Override
  public Derivatives estimate(Contrast contrast) {
    double[] a = contrast.direction;
    return new Derivatives(dot(a, beta), dot(a, betaSlope), dot(a, betaCurvature));
  }

  @Override
  public Derivatives precision(Contrast contrast) {
    double[] ca = c.operate(contrast.direction);
    double[] a2ca = a2.operate(ca);
    double curvature = 2 * (dot(a2ca, c.operate(a2ca)) - dot(ca, a3.operate(ca)));
    return new Derivatives(dot(contrast.direction, ca), dot(ca, a2ca), curvature).reciprocal();
  }

  @Override
  public double covariance(Contrast a, Contrast b) {
    return dot(a.direction, c.operate(b.direction));
  }

  @Override
  public double scoreShift(Contrast contrast, double theta, WeightedFit maximum) {
    double[] ca = c.operate(contrast.direction);
    double[] toMaximum = maximum.coefficients();
    addTo(toMaximum, -1, beta);
    addTo(toMaximum, (dot(contrast.direction, beta) - theta) / dot(contrast.direction, ca), ca);
    double tauShift = (maximum.totalWeight() - logVariances.slope()) / logVariances.curvature();
    return dot(contrast.direction, toMaximum) - dot(a2.operate(ca), toMaximum) * tauShift;
  }

  /** Near leverage 1, subtracting loses every digit; h(1 − h) is a sum of squares that does not. */
  private double oneMinusLeverage(int study) {
    double[] cx = c.operate(model.x[study]);
    double leverage = weight(study) * dot(model.x[study], cx);
    if (leverage < 0.9) {
      return 1 - leverage;
    }
    double squares = 0;
    for (int other = 0; other < model.size; other++) {
      double influence = other == study ? 0 : dot(model.x[other], cx);
      squares += weight(other) * influence * influence;
    }
    return weight(study) * squares / leverage;
  }

  private double weight(int study) {
    return 1 / (model.v[study] + t);
  }
}
