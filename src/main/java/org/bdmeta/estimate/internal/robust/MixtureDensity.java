package org.bdmeta.estimate.internal.robust;

/**
 * The density of {@link MixtureEffects}. With q the components' posterior probabilities, and g and
 * H the derivatives of their log-densities, the gradient is q₁g₁ + q₂g₂ and the Hessian is q₁H₁ +
 * q₂H₂ + q₁q₂(g₂ − g₁)(g₂ − g₁)'.
 */
final class MixtureDensity implements RandomEffects.Density {
  private static final int LOGIT = 3;

  private final double[] extra;
  private final double[] shares;
  private final double[] difference = new double[LOGIT + 1];

  MixtureDensity(double[] shape) {
    extra = new double[] {Math.expm1(shape[0]), Math.expm1(shape[1])};
    shares = new double[] {MixtureEffects.logistic(-shape[2]), MixtureEffects.logistic(shape[2])};
  }

  @Override
  public void evaluate(double residual, double variance, StudyTerms terms) {
    double first = 1 / (variance + extra[0]);
    double second = 1 / (variance + extra[1]);
    double least = Math.min(first, second);
    double narrowing = Math.exp(-residual * residual * Math.abs(first - second) / 2);
    double ofFirst = shares[0] * Math.sqrt(first) * (first > least ? narrowing : 1);
    double ofSecond = shares[1] * Math.sqrt(second) * (second > least ? narrowing : 1);
    double total = ofFirst + ofSecond;
    ofFirst /= total;
    ofSecond /= total;

    terms.logDensity = Math.log(total) - residual * residual * least / 2;
    terms.weight = ofFirst * first + ofSecond * second;
    terms.gradient[0] = -residual * terms.weight;
    terms.gradient[LOGIT] = ofSecond - shares[1];
    difference[0] = residual * (first - second);
    difference[1] = -slope(0, residual, first);
    difference[2] = slope(1, residual, second);
    difference[LOGIT] = 1;
    for (int j = 0; j <= LOGIT; j++) {
      for (int k = 0; k <= j; k++) {
        terms.hessian[j][k] = ofFirst * ofSecond * difference[j] * difference[k];
      }
    }
    terms.hessian[0][0] -= terms.weight;
    terms.hessian[LOGIT][LOGIT] -= shares[0] * shares[1];
    addComponent(0, ofFirst, residual, first, terms);
    addComponent(1, ofSecond, residual, second, terms);
  }

  /** Of log φ in log(1 + t). */
  private double slope(int component, double residual, double precision) {
    return (1 + extra[component]) * precision * (residual * residual * precision - 1) / 2;
  }

  private void addComponent(
      int component, double posterior, double residual, double precision, StudyTerms terms) {
    int j = 1 + component;
    double slope = slope(component, residual, precision);
    double share = (1 + extra[component]) * precision;
    double bend = share * share * (0.5 - residual * residual * precision);
    terms.gradient[j] = posterior * slope;
    terms.hessian[j][0] += posterior * residual * precision * share;
    terms.hessian[j][j] += posterior * (slope + bend);
  }
}
