package org.bdmeta.r.mirror;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.internal.Interrupts;
import org.bdmeta.internal.numeric.Solvers;

/**
 * The distribution of Σλχ²(ν, δ), for pimeta's pwchisq.
 *
 * <p>Its Laplace transform is L(z) = Π(1 + 2λz)^(−ν/2)·exp(−δλz/(1 + 2λz)), and a tail is the
 * integral of exp(zx)·L(z)/z along a hyperbola through the saddle point: to the right of the pole
 * at 0 for the lower tail, and to its left for the upper. The trapezoid rule then converges at a
 * rate that does not depend on the weights, where a series would need ever more terms.
 */
public final class ChiSquareSum {
  private static final double STEP = 0.04;
  private static final int STEPS = 200;

  /** How far the hyperbola leans to the left. Under 1, every factor falls along it. */
  private static final double LEAN = 0.5;

  // Past these, in units of the largest weight and of the mean, the answer is 0 or 1.
  private static final double SMALLEST_X = 1e-290;
  private static final double LARGEST_X = 1e4;

  private record Term(double lambda, double nu, double delta) {
    Complex logTransform(Complex z) {
      Complex base = z.multiply(2 * lambda).add(1);
      return base.log().multiply(-nu / 2).subtract(z.multiply(delta * lambda).divide(base));
    }

    /** Minus the slope of the log-transform. */
    double mean(double z) {
      double base = 1 + 2 * lambda * z;
      return lambda / base * (nu + delta / base);
    }

    /** The curvature of the log-transform, times z². */
    double scaledVariance(double z) {
      double base = 1 + 2 * lambda * z;
      return 2 * Math.pow(lambda * z / base, 2) * (nu + 2 * delta / base);
    }
  }

  /** The weights are divided by the largest, which is the unit. */
  private final List<Term> terms = new ArrayList<>();

  private final double unit;

  /** Takes each term's weight, degrees of freedom and noncentrality. */
  public ChiSquareSum(double[] lambda, double[] nu, double[] delta) {
    if (lambda.length == 0 || nu.length != lambda.length || delta.length != lambda.length) {
      throw new InvalidInputException(
          "lambda, nu and delta must have the same length. Give one value of each for each term.");
    }
    double largest = 0;
    for (int j = 0; j < lambda.length; j++) {
      if (!(lambda[j] > 0 && nu[j] >= 1 && delta[j] >= 0)
          || Double.isInfinite(lambda[j] + nu[j] + delta[j])) {
        throw new InvalidInputException(
            "Term " + (j + 1) + " needs finite values with lambda > 0, nu >= 1 and delta >= 0.");
      }
      largest = Math.max(largest, lambda[j]);
    }
    unit = largest;
    for (int j = 0; j < lambda.length; j++) {
      terms.add(new Term(lambda[j] / unit, nu[j], delta[j]));
    }
  }

  /** The probability of a sum of at most {@code value}. */
  public double cumulative(double value) {
    if (Double.isNaN(value)) {
      return Double.NaN;
    }
    double x = value / unit;
    if (x < SMALLEST_X || x > LARGEST_X * mean(0)) {
      return x < SMALLEST_X ? 0 : 1;
    }
    if (x <= mean(0)) {
      double total = terms.stream().mapToDouble(term -> term.nu + term.delta).sum();
      return integral(x, saddle(x, 0.5 / x, (2 + total) / x));
    }
    // L ends at z = −1/2.
    return 1 + integral(x, saddle(x, -0.5 + 1 / (8 * (x + 4)), -1 / (8 * (x + 4))));
  }

  private double mean(double z) {
    return terms.stream().mapToDouble(term -> term.mean(z)).sum();
  }

  private double saddle(double x, double from, double to) {
    return Solvers.root(z -> x - mean(z) - 1 / z, from, to);
  }

  private double integral(double x, double saddle) {
    double curvature = 1 + terms.stream().mapToDouble(term -> term.scaledVariance(saddle)).sum();
    double width = Math.abs(saddle) / Math.sqrt(curvature);
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      Interrupts.check();
      double sinh = width * Math.sinh(step * STEP);
      double cosh = width * Math.cosh(step * STEP);
      Complex z = new Complex(saddle - LEAN * (cosh - width), sinh);
      Complex exponent = z.multiply(x);
      for (Term term : terms) {
        exponent = exponent.add(term.logTransform(z));
      }
      Complex value = exponent.exp().multiply(new Complex(-LEAN * sinh, cosh).divide(z));
      // The half below the real axis mirrors this one.
      sum += (step == 0 ? 0.5 : 1) * value.getImaginary();
    }
    return sum * STEP / Math.PI;
  }
}
