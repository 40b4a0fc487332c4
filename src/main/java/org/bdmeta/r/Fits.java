package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Density;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.HeavyTails;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Prediction;
import org.bdmeta.estimate.RegionPoint;
import org.bdmeta.estimate.TestResult;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/** Questions about one fit. Each request brings the studies, so that R holds no Java object. */
final class Fits {
  private static final long MOST_DRAWS = 100_000_000;

  private Fits() {}

  static void addTo(Operations operations) {
    operations
        .add("fit", Fits::describe)
        .add("likelihood", Fits::likelihood)
        .add("test", Fits::test)
        .add("predict", Fits::predict)
        .add("region", Fits::region)
        .add("resample", Fits::resample);
  }

  static Message describe(Message request) {
    Fit fit = Inputs.fit(request);
    Studies studies = fit.studies();
    List<Coefficient> coefficients = fit.coefficients();
    List<Integer> all = IntStream.range(0, studies.size()).boxed().toList();
    Message reply =
        new Message()
            .put("method", fit.method().name())
            .put("likelihood", fit.likelihood().toString())
            .putMeasure(studies.measure())
            .put("term", studies.terms())
            .putNumbers("estimate", coefficients, Coefficient::estimate)
            .putNumbers("se", coefficients, Coefficient::standardError)
            .putNumbers("ci.lb", coefficients, row -> row.interval().lower())
            .putNumbers("ci.ub", coefficients, row -> row.interval().upper())
            .putNumbers("pval", coefficients, Coefficient::pValue)
            .put("vcov", covariances(fit))
            .put("tau2", fit.tau2())
            .put("tau2.ci", limits(fit.tau2Interval()))
            .put("sigma2", fit.sigma2())
            .put("Q", figures(fit.heterogeneity().q()))
            .put("I2", fit.heterogeneity().i2())
            .put("logLik", fit.logLikelihood().orElse(Double.NaN))
            .put("notes", fit.notes())
            .put("dropped", studies.dropped())
            .put("input.warnings", newWarnings(request, studies))
            .putNumbers("rows", all, study -> studies.row(study) + 1)
            .putText("slab", all, studies::label)
            .putNumbers("yi", all, studies::effect)
            .putNumbers("sei", all, studies::standardError)
            .putNumbers("df", all, studies::degreesOfFreedom)
            .put("weights", fit.weights())
            .put("within", fit.withinVariances())
            .put("fitted", fit.fitted());
    if (!studies.hasModerators()) {
      reply.put("prediction", limits(fit.predict().predictionInterval()));
    }
    fit.heavyTails().ifPresent(tails -> reply.put("vinv", tails.vinv()));
    fit.mixture()
        .ifPresent(
            mixture ->
                reply
                    .put("tau2out", mixture.tau2Out())
                    .put("outlier.share", mixture.outlierShare())
                    .put("outlier.prob", fit.outlierProbabilities()));
    fit.rhoSlopeTest().ifPresent(test -> reply.put("rho.slope.test", figures(test)));
    fit.bartlettTest().ifPresent(test -> reply.put("bartlett", figures(test)));
    fit.heteroscedasticity()
        .ifPresent(
            found ->
                reply
                    .put("omega", found.omega())
                    .put("rho", found.rho())
                    .put("omega.test", figures(found.omegaTest()))
                    .put("rho.test", figures(found.rhoTest())));
    return reply;
  }

  /** Not those that came with the request: R gave them when it found them. */
  private static List<String> newWarnings(Message request, Studies studies) {
    List<String> warnings = new ArrayList<>(studies.warnings());
    if (request.has("table.warnings")) {
      warnings.removeAll(request.names("table.warnings"));
    }
    return warnings;
  }

  /** What AIC and BIC count, and what the likelihood is the density of. */
  static Message likelihood(Message request) {
    Fit fit = Inputs.fit(request);
    Density density = fit.method().density();
    String from =
        density == Density.RESIDUALS ? " from " + String.join(", ", fit.studies().terms()) : "";
    Message reply =
        new Message()
            .put("parameters", fit.parameters())
            .put("observations", fit.observations())
            .put("density", density.description() + from);
    if (fit.logLikelihood().isPresent()) {
      return reply;
    }
    return reply.put(
        "warnings",
        density == Density.NONE
            ? fit.method() + " has no likelihood, and so no AIC or BIC."
            : "BD's published likelihood is not a density of the data, so it has no log-likelihood,"
                + " AIC or BIC. Refit with likelihood = \"exact\".");
  }

  static Message test(Message request) {
    Alternative alternative =
        Alternative.valueOf(request.text("alternative").replace('.', '_').toUpperCase(Locale.ROOT));
    TestResult test =
        Inputs.fit(request).test(request.text("term"), request.number("value"), alternative);
    return new Message().put("test", figures(test));
  }

  /**
   * At new moderators, or where "at" holds the terms of each point in turn. A point with a missing
   * one gives NaN.
   */
  static Message predict(Message request) {
    Fit fit = Inputs.fit(request);
    double[][] points =
        request.has("at") ? rowsOf(request) : Moderators.points(request, fit.studies());
    List<Prediction> rows = new ArrayList<>();
    Interval unknown = new Interval(Double.NaN, Double.NaN);
    for (double[] moderators : points) {
      rows.add(
          Arrays.stream(moderators).anyMatch(Double::isNaN)
              ? new Prediction(Double.NaN, Double.NaN, unknown, unknown)
              : fit.predict(moderators));
    }
    return new Message()
        .putNumbers("pred", rows, Prediction::estimate)
        .putNumbers("se", rows, Prediction::standardError)
        .putNumbers("ci.lb", rows, row -> row.confidenceInterval().lower())
        .putNumbers("ci.ub", rows, row -> row.confidenceInterval().upper())
        .putNumbers("pi.lb", rows, row -> row.predictionInterval().lower())
        .putNumbers("pi.ub", rows, row -> row.predictionInterval().upper());
  }

  private static double[][] rowsOf(Message request) {
    double[] at = request.numbers("at");
    double[][] points = new double[request.integer("points")][];
    int width = at.length / Math.max(1, points.length);
    Arrays.setAll(points, point -> Arrays.copyOfRange(at, point * width, (point + 1) * width));
    return points;
  }

  static Message region(Message request) {
    List<List<RegionPoint>> pieces = Inputs.fit(request).jointRegion(request.text("term"));
    List<RegionPoint> points = pieces.stream().flatMap(List::stream).toList();
    return new Message()
        .putNumbers("sizes", pieces, List::size)
        .putNumbers("theta", points, RegionPoint::theta)
        .putNumbers("tau2", points, RegionPoint::tau2);
  }

  /** New effects from the fitted model, all studies of one data set in turn. */
  static Message resample(Message request) {
    Fit fit = Inputs.fit(request);
    double[] means = fit.fitted();
    double[] within = fit.withinVariances();
    long most = MOST_DRAWS / means.length;
    int sets = request.integer("nsim");
    if (sets < 1 || sets > most) {
      throw new InvalidInputException("nsim is " + sets + ", but must be from 1 to " + most + ".");
    }
    SplittableRandom random = new SplittableRandom(request.seed());
    DoubleSupplier between = betweenVariance(fit, random);
    double[] effects = new double[sets * means.length];
    for (int i = 0; i < effects.length; i++) {
      int study = i % means.length;
      effects[i] =
          means[study] + Math.sqrt(between.getAsDouble() + within[study]) * random.nextGaussian();
    }
    return new Message().put("yi", effects);
  }

  /** A t distribution and a mixture are normal distributions whose variance is itself random. */
  private static DoubleSupplier betweenVariance(Fit fit, SplittableRandom random) {
    double vinv = fit.heavyTails().map(HeavyTails::vinv).orElse(0.0);
    if (vinv > 0) {
      GammaDistribution precision =
          new GammaDistribution(new Well19937c(random.nextLong()), 0.5 / vinv, 2 * vinv);
      return () -> fit.tau2() / precision.sample();
    }
    return fit.mixture()
        .<DoubleSupplier>map(
            mixture ->
                () -> random.nextDouble() < mixture.outlierShare() ? mixture.tau2Out() : fit.tau2())
        .orElse(fit::tau2);
  }

  private static double[] covariances(Fit fit) {
    List<String> terms = fit.studies().terms();
    return terms.stream()
        .flatMapToDouble(first -> terms.stream().mapToDouble(other -> fit.covariance(first, other)))
        .toArray();
  }

  private static double[] limits(Interval interval) {
    return new double[] {interval.lower(), interval.upper()};
  }

  private static double[] figures(TestResult test) {
    return new double[] {test.statistic(), test.degreesOfFreedom(), test.pValue()};
  }
}
