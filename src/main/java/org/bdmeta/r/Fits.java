package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Prediction;
import org.bdmeta.estimate.RegionPoint;
import org.bdmeta.estimate.TestResult;

/** Questions about one fit. Each request brings the studies, so that R holds no Java object. */
final class Fits {
  private static final long MOST_DRAWS = 100_000_000;

  private Fits() {}

  static void addTo(Operations operations) {
    operations
        .add("fit", Fits::describe)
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
            .put("dropped.note", studies.droppedNote().stream().toList())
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

  static Message test(Message request) {
    Alternative alternative =
        Alternative.valueOf(request.text("alternative").replace('.', '_').toUpperCase(Locale.ROOT));
    TestResult test =
        Inputs.fit(request).test(request.text("term"), request.number("value"), alternative);
    return new Message().put("test", figures(test));
  }

  /** "at" holds the moderators of each point in turn. A point with a missing one gives NaN. */
  static Message predict(Message request) {
    Fit fit = Inputs.fit(request);
    double[] at = request.numbers("at");
    int points = request.integer("points");
    List<Prediction> rows = new ArrayList<>();
    Interval unknown = new Interval(Double.NaN, Double.NaN);
    for (int point = 0; point < points; point++) {
      int width = at.length / points;
      double[] moderators = Arrays.copyOfRange(at, point * width, (point + 1) * width);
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
    double[] effects = new double[sets * means.length];
    for (int i = 0; i < effects.length; i++) {
      int study = i % means.length;
      effects[i] = means[study] + Math.sqrt(fit.tau2() + within[study]) * random.nextGaussian();
    }
    return new Message().put("yi", effects);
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
