package org.bdmeta.simulate;

import java.util.List;
import java.util.Objects;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;

/**
 * A model of studies like the given ones, with a true mean effect of 0. Immutable.
 *
 * <p>Each run keeps the studies' df and takes their sᵢ² as the true σᵢ². It draws yᵢ ~ N(0, τ² +
 * σᵢ²) and sᵢ² ~ σᵢ²χ²(dfᵢ)/dfᵢ; without df, sᵢ² is fixed. With ρ other than 0, each run draws the
 * studies' log(σᵢ²/ηᵢ) from their own values with replacement, and the true effect is τ(ρzᵢ + √(1 −
 * ρ²)eᵢ), where zᵢ is that value standardised and eᵢ is standard normal.
 *
 * <pre>{@code
 * LikeResult result = Simulation.withDefaults().run(LikeModel.of(studies), Progress.IGNORED);
 * }</pre>
 */
public final class LikeModel {
  /** The values of ρ unless others are given: no correlation, and a marked one. */
  public static final List<Double> DEFAULT_CORRELATIONS = List.of(0.0, 0.5);

  private static final double LARGEST_TAU2 = 1e200;

  private final Studies studies;
  private final double tau2;
  private final List<Double> correlations;

  private LikeModel(Studies studies, double tau2, List<Double> correlations) {
    this.studies = studies;
    this.tau2 = tau2;
    this.correlations = correlations;
  }

  /**
   * Takes the design from real studies.
   *
   * @param studies the studies of one analysis
   * @return a model with REML's τ² and the {@link #DEFAULT_CORRELATIONS}
   * @throws InvalidInputException if they are fewer than two, or have moderators
   */
  public static LikeModel of(Studies studies) {
    if (Objects.requireNonNull(studies, "studies").hasModerators()) {
      throw new InvalidInputException(
          "like simulates studies with one mean effect. Leave out the moderators.");
    }
    double tau2 = MetaAnalysis.withDefaults().fit(studies, Method.REML).tau2();
    return new LikeModel(studies, tau2, DEFAULT_CORRELATIONS);
  }

  /**
   * Replaces REML's τ².
   *
   * @param value the variance of the true effects
   * @return the changed model
   * @throws InvalidInputException if it is negative or not finite
   */
  public LikeModel withTau2(double value) {
    if (!(value >= 0 && value <= LARGEST_TAU2)) {
      throw new InvalidInputException("tau2 is " + value + ", but must be from 0 to 1e200.");
    }
    return new LikeModel(studies, value, correlations);
  }

  /**
   * Sets the correlations ρ of the true effect with log(σ²/η). Each is simulated in turn.
   *
   * @param values the values of ρ
   * @return the changed model
   * @throws InvalidInputException if there is none, or one is outside −1 to 1
   */
  public LikeModel withCorrelations(List<Double> values) {
    for (double rho : values) {
      if (!(Math.abs(rho) <= 1)) {
        throw new InvalidInputException("rho is " + rho + ", but must be from -1 to 1.");
      }
    }
    return new LikeModel(studies, tau2, Simulation.notEmpty("rho", values));
  }

  /** The true variance of the studies' effects. */
  public double tau2() {
    return tau2;
  }

  /** The values of ρ. */
  public List<Double> correlations() {
    return correlations;
  }

  Studies studies() {
    return studies;
  }
}
