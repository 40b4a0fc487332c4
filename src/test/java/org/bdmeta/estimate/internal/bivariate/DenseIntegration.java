package org.bdmeta.estimate.internal.bivariate;

import java.util.Arrays;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Gamma;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Heteroscedasticity;
import org.bdmeta.estimate.Sample;

/** BDH's log-density as the manual defines it, by the trapezoid rule on a fine grid of V. */
record DenseIntegration(double[] means, double tau2, double sigma2, double omega, double rho) {
  private static final double STEP = 0.005;
  private static final double REACH = 12;

  /** At a fit's estimates. Where ρ is undefined it has no effect. */
  static DenseIntegration at(Fit fit) {
    Heteroscedasticity found = fit.heteroscedasticity().orElseThrow();
    double rho = Double.isNaN(found.rho()) ? 0 : found.rho();
    return new DenseIntegration(fit.fitted(), fit.tau2(), fit.sigma2(), found.omega(), rho);
  }

  double logLikelihood(Sample sample) {
    double sum = 0;
    for (int i = 0; i < sample.size(); i++) {
      sum += Math.log(density(sample.y()[i] - means[i], sample.se()[i], sample.df()[i]));
    }
    return sum;
  }

  /** The maximum without moderators, by a simplex from here. τ² and ρ are held unless NaN. */
  double maximum(Sample sample, double heldTau2, double heldRho) {
    MultivariateFunction height =
        at ->
            new DenseIntegration(
                    Arrays.stream(means).map(mean -> mean + at[0] * Math.sqrt(tau2)).toArray(),
                    Double.isNaN(heldTau2) ? tau2 * Math.exp(at[1]) : heldTau2,
                    sigma2 * Math.exp(at[2]),
                    omega * Math.exp(at[3]),
                    Double.isNaN(heldRho) ? Math.sin(at[1]) : heldRho)
                .logLikelihood(sample);
    return new SimplexOptimizer(0, 1e-7)
        .optimize(
            new MaxEval(2000),
            new ObjectiveFunction(height),
            GoalType.MAXIMIZE,
            new InitialGuess(new double[4]),
            new NelderMeadSimplex(4, 0.2))
        .getValue();
  }

  private double density(double residual, double se, double df) {
    double constant = -Gamma.logGamma(df / 2) - Math.log(2 * Math.PI * se * se);
    double sum = 0;
    for (double z = -REACH; z < REACH; z += STEP) {
      double within = sigma2 / df * Math.exp(omega * z);
      double variance = tau2 * (1 - rho * rho) + within;
      double gap = residual - rho * Math.sqrt(tau2) * z;
      double halfChiSquare = df * se * se / within / 2;
      double ofVariance = df / 2 * Math.log(halfChiSquare) - halfChiSquare;
      sum +=
          Math.exp(constant + ofVariance - (z * z + gap * gap / variance) / 2)
              / Math.sqrt(variance);
    }
    return sum * STEP;
  }
}
