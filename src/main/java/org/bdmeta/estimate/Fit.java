package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.bivariate.CommonVarianceTest;
import org.bdmeta.estimate.internal.model.Contrast;
import org.bdmeta.estimate.internal.model.FitNotes;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.estimate.internal.profile.NormalLikelihood;
import org.bdmeta.estimate.internal.robust.MixtureSolution;
import org.bdmeta.estimate.internal.robust.RobustSolution;
import org.bdmeta.estimate.internal.robust.StudentSolution;

/**
 * One method fitted to one set of studies. Immutable and thread-safe. Read {@link #notes}: they say
 * when a result needs care.
 */
public final class Fit {
  /** In standard errors. Further out, the profile's τ² would overflow. */
  private static final double FURTHEST_HYPOTHESIS = 1e35;

  private final MetaAnalysis analysis;
  private final Studies studies;
  private final Method method;
  private final Level level;
  private final List<Coefficient> coefficients;
  private final List<String> notes;

  // These two cache what they compute, so the methods that use them are synchronized.
  private final Inference inference;
  private final Solution solution;

  Fit(MetaAnalysis analysis, Inference inference) {
    this.analysis = analysis;
    this.inference = inference;
    studies = inference.work.studies;
    method = inference.method;
    level = inference.work.settings.level();
    solution = inference.solution;
    coefficients = List.of(inference.coefficients);
    notes = List.copyOf(inference.notes);
  }

  /** The analysis that made this fit, with its level, test and seed. */
  public MetaAnalysis analysis() {
    return analysis;
  }

  /** The studies that the method used, which for BD and BDH are those with df. */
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
    return analysis.likelihood();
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

  /**
   * By profile likelihood for HT, NB, GS, BD and BDH, and by Q-profile for the other methods with
   * normal random effects.
   */
  public synchronized Interval tau2Interval() {
    return Interval.of(solution.tau2Interval(level));
  }

  /** The σ² of the within-study variances σ²η. NaN but for BD and BDH. */
  public double sigma2() {
    return solution.sigma2();
  }

  public synchronized Heterogeneity heterogeneity() {
    return inference.heterogeneity();
  }

  /** Bartlett's test of BD's assumption that all studies share one σ². Empty for other methods. */
  public Optional<TestResult> bartlettTest() {
    return method == Method.BD
        ? Optional.of(TestResult.of(CommonVarianceTest.test(studies)))
        : Optional.empty();
  }

  /** Empty but for BDH. */
  public synchronized Optional<Heteroscedasticity> heteroscedasticity() {
    return inference.heteroscedasticity();
  }

  /**
   * BDH's other test of ρ = 0, which holds its size with few studies: the t test of the effects'
   * slope on log(s²/η). Empty for other methods, and NaN if s²/η does not vary.
   */
  public Optional<TestResult> rhoSlopeTest() {
    return inference.rhoSlopeTest();
  }

  /** Empty but for TDIST. */
  public Optional<HeavyTails> heavyTails() {
    return solution instanceof StudentSolution t
        ? Optional.of(new HeavyTails(t.vinv()))
        : Optional.empty();
  }

  /** Empty but for MIXTURE. */
  public Optional<Mixture> mixture() {
    return solution instanceof MixtureSolution found
        ? Optional.of(new Mixture(found.tau2Out(), found.outlierShare()))
        : Optional.empty();
  }

  /**
   * Each study's probability of being an outlier, given its effect.
   *
   * @throws InvalidInputException unless the method is MIXTURE
   */
  public double[] outlierProbabilities() {
    if (solution instanceof MixtureSolution found) {
      return found.outlierProbabilities();
    }
    throw new InvalidInputException(
        method
            + " has no outlier probabilities. Fit the method MIXTURE (in R, random ="
            + " \"mixture\").");
  }

  /**
   * Tests whether this robust model fits better than the normal one, with the analysis's seed.
   *
   * @param replicates how many data sets to simulate, such as 999
   * @throws InvalidInputException unless the method is TDIST or MIXTURE
   */
  public OutlierTest testOutliers(int replicates, Progress progress) {
    if (!(solution instanceof RobustSolution robust)) {
      throw new InvalidInputException(
          method
              + " has no test of outliers. Fit the method TDIST or MIXTURE (in R, random ="
              + " \"t-dist\" or \"mixture\").");
    }
    var result =
        robust.testOutliers(
            replicates,
            analysis.seed(),
            analysis.workers(),
            done -> progress.update(done, replicates));
    return new OutlierTest(
        result.observed(), result.pValue(), Arrays.stream(result.simulated()).boxed().toList());
  }

  /** The logarithm of the method's {@link Density}. Empty also for BD's published likelihood. */
  public OptionalDouble logLikelihood() {
    double value = solution.logLikelihood();
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The coefficients and the method's variance parameters. */
  public int parameters() {
    return coefficients.size() + method.varianceParameters();
  }

  /** How many values the log-likelihood is the density of, as BIC counts them. */
  public int observations() {
    return studies.size() - (method.density() == Density.RESIDUALS ? coefficients.size() : 0);
  }

  /** Akaike's criterion; NaN without a {@link #logLikelihood}. */
  public double aic() {
    return -2 * solution.logLikelihood() + 2 * parameters();
  }

  /** Schwarz's criterion; NaN without a {@link #logLikelihood}. */
  public double bic() {
    return -2 * solution.logLikelihood() + Math.log(observations()) * parameters();
  }

  /** Each study's share of the method's weights, mostly 1/(τ² + within-study variance). */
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
    return new TestResult(
        statistic, df, alternative.pValue(statistic, solution.pValue(contrast, theta)));
  }

  /** Predicts at one value of each moderator, in their order; at none, if there are none. */
  public synchronized Prediction predict(double... moderators) {
    double[] row = designRow(moderators);
    if (Arrays.stream(row).allMatch(value -> value == 0)) {
      return new Prediction(
          0, 0, new Interval(0, 0), Interval.of(solution.predictionAround(0, 0, level)));
    }
    Contrast contrast =
        studies.hasModerators() ? solution.model.contrast(row) : solution.model.coefficient(0);
    double estimate = contrast.toUser(solution.estimate(contrast));
    double se = solution.standardError(contrast);
    Interval confidence = Interval.of(contrast.toUser(solution.accepted(contrast, level)));
    return new Prediction(
        estimate, se, confidence, Interval.of(solution.predictionInterval(contrast, level)));
  }

  /**
   * Hardy and Thompson's joint confidence region for a coefficient and τ², from the normal
   * likelihood whatever the fit's method. Each piece of the region is one closed outline.
   */
  public synchronized List<List<RegionPoint>> jointRegion(String term) {
    NormalLikelihood normal = inference.work.normal();
    return normal.jointRegion(normal.model.coefficient(indexOf(term)), level, RegionPoint::new);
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
