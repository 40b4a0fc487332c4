package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.bivariate.CommonVarianceTest;
import org.bdmeta.estimate.internal.bivariate.HeteroscedasticSolution;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.estimate.internal.profile.NormalLikelihood;

/**
 * One method fitted to one set of studies. Immutable and thread-safe. Read {@link #notes}: they say
 * when a result needs care.
 */
public final class Fit {
  /** In standard errors. Further out, the profile's τ² would overflow. */
  private static final double FURTHEST_HYPOTHESIS = 1e35;

  private final Studies studies;
  private final Method method;
  private final Level level;
  private final Likelihood likelihood;
  private final List<Coefficient> coefficients;
  private final List<String> notes;

  // These two cache what they compute, so the methods that use them are synchronized.
  private final Estimators estimators;
  private final Solution solution;

  Fit(Studies studies, Method method, Level level, Likelihood likelihood) {
    this.studies = studies;
    this.method = method;
    this.level = level;
    this.likelihood = likelihood;
    estimators = new Estimators(studies, likelihood);
    solution = estimators.solve(method);
    Inference inference = Inference.of(solution, level);
    coefficients = List.copyOf(inference.coefficients());
    notes = List.copyOf(inference.notes());
  }

  public Studies studies() {
    return studies;
  }

  public Method method() {
    return method;
  }

  public double level() {
    return level.value;
  }

  /** The likelihood asked for, which only BD heeds. */
  public Likelihood likelihood() {
    return likelihood;
  }

  /** In the order of {@link Studies#terms}. */
  public List<Coefficient> coefficients() {
    return coefficients;
  }

  public Coefficient coefficient(String term) {
    return coefficients.get(indexOf(term));
  }

  /**
   * The pooled effect.
   *
   * @throws InvalidInputException with moderators, where there is no single one
   */
  public Coefficient pooled() {
    if (studies.hasModerators()) {
      throw new InvalidInputException(
          "With moderators there is no single pooled effect. Use coefficient or predict.");
    }
    return coefficients.get(0);
  }

  public List<String> notes() {
    return notes;
  }

  public synchronized double covariance(String term, String otherTerm) {
    Contrast first = contrastOf(term);
    Contrast second = contrastOf(otherTerm);
    return first.unit * solution.covariance(first, second) * second.unit;
  }

  /** The variance of the true effects. */
  public double tau2() {
    return solution.tau2();
  }

  /** By Q-profile for DL, REML and HK; undefined for FE; by profile likelihood for the others. */
  public synchronized Interval tau2Interval() {
    return Interval.of(solution.tau2Interval(level));
  }

  /** The σ² of the within-study variances σ²η. NaN but for BD and BDH. */
  public double sigma2() {
    return solution.sigma2();
  }

  public synchronized Heterogeneity heterogeneity() {
    return estimators.heterogeneity(
        method == Method.FE ? estimators.solve(Method.DL).tau2() : tau2());
  }

  /** Bartlett's test of BD's assumption that all studies share one σ². Empty for other methods. */
  public Optional<TestResult> bartlettTest() {
    return method == Method.BD
        ? Optional.of(TestResult.of(CommonVarianceTest.test(studies)))
        : Optional.empty();
  }

  /** Empty but for BDH. */
  public synchronized Optional<Heteroscedasticity> heteroscedasticity() {
    return solution instanceof HeteroscedasticSolution bdh
        ? Optional.of(Heteroscedasticity.of(bdh.findings()))
        : Optional.empty();
  }

  /**
   * The log-density of the effects; for REML and HK, of their residuals; for exact BD and BDH, of
   * the effects and squared standard errors together. Compare only within one of these three kinds.
   * Empty for BD's published likelihood, which is not a density.
   */
  public OptionalDouble logLikelihood() {
    double value = solution.logLikelihood();
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Each study's share of the weights 1/(τ² + within-study variance). They sum to 1. */
  public double[] weights() {
    return solution.weights();
  }

  /** Each study's within-study variance: as given, or for BD and BDH as the model estimates it. */
  public double[] withinVariances() {
    return IntStream.range(0, studies.size()).mapToDouble(solution::withinVariance).toArray();
  }

  /** Each study's estimated mean, x'β. */
  public double[] fitted() {
    double[] fitted = new double[studies.size()];
    for (int i = 0; i < fitted.length; i++) {
      for (int term = 0; term < coefficients.size(); term++) {
        fitted[i] += studies.design(i, term) * coefficients.get(term).estimate();
      }
    }
    return fitted;
  }

  /** Tests that a coefficient equals {@code value}, with the method's own z or t statistic. */
  public synchronized TestResult test(String term, double value, Alternative alternative) {
    Contrast contrast = contrastOf(term);
    double theta = contrast.toModel(value);
    if (!(Math.abs(theta) < FURTHEST_HYPOTHESIS)) {
      throw new InvalidInputException(
          "value is "
              + FitNotes.number(value)
              + ". Test a finite value on the scale of the effects.");
    }
    double statistic = solution.statistic(contrast, theta);
    double df = solution.degreesOfFreedom();
    return new TestResult(statistic, df, alternative.pValue(statistic, df));
  }

  /** Predicts at one value of each moderator, in their order; at none, if there are none. */
  public synchronized Prediction predict(double... moderators) {
    double[] row = designRow(moderators);
    if (Arrays.stream(row).allMatch(value -> value == 0)) {
      return new Prediction(0, 0, new Interval(0, 0), predictionInterval(0, 0));
    }
    Contrast contrast =
        studies.hasModerators() ? solution.model.contrast(row) : solution.model.coefficient(0);
    double estimate = contrast.toUser(solution.estimate(contrast));
    double se = solution.standardError(contrast);
    Interval confidence = Interval.of(contrast.toUser(solution.accepted(contrast, level)));
    return new Prediction(estimate, se, confidence, predictionInterval(estimate, se));
  }

  /**
   * Hardy and Thompson's joint confidence region for a coefficient and τ², from the normal
   * likelihood whatever the fit's method. Each piece of the region is one closed outline.
   */
  public synchronized List<List<RegionPoint>> jointRegion(String term) {
    NormalLikelihood normal = estimators.normal();
    return normal.jointRegion(normal.model.coefficient(indexOf(term)), level, RegionPoint::new);
  }

  private Interval predictionInterval(double estimate, double se) {
    int df = studies.size() - coefficients.size() - 1;
    if (df < 1 || method == Method.FE) {
      return Interval.UNDEFINED;
    }
    double margin = level.quantile(df) * Math.sqrt(tau2() + se * se);
    return new Interval(estimate - margin, estimate + margin);
  }

  private double[] designRow(double[] moderators) {
    int first = studies.hasIntercept() ? 1 : 0;
    List<String> names = studies.terms().subList(first, coefficients.size());
    if (moderators.length != names.size()
        || !Arrays.stream(moderators).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          names.isEmpty()
              ? "The model has no moderators, so give no values to predict at."
              : "To predict, give one finite value for each of " + String.join(", ", names) + ".");
    }
    double[] row = new double[coefficients.size()];
    row[0] = 1;
    System.arraycopy(moderators, 0, row, first, moderators.length);
    return row;
  }

  private Contrast contrastOf(String term) {
    return solution.model.coefficient(indexOf(term));
  }

  private int indexOf(String term) {
    int index = studies.terms().indexOf(term);
    if (index < 0) {
      throw new InvalidInputException(
          "The model has no term '"
              + term
              + "'. Use one of "
              + String.join(", ", studies.terms())
              + ".");
    }
    return index;
  }
}
