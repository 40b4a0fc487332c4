package org.bdmeta.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;

/** Draws the data sets of a {@link LikeModel}. Immutable. */
final class LikeSampler {
  /** Log variances closer than this differ by rounding alone. */
  private static final double LEAST_SPREAD = 1e-9;

  private final LikeModel model;
  private final double[] standardErrors;
  private final double[] df;

  /** NaN for a study that lacks η where others have it. Such a study keeps its own variance. */
  private final double[] eta;

  /** The studies' log(σ²/η), with their mean and their SD as a population. */
  private final double[] logVariances;

  private final double centre;
  private final double spread;

  /** The columns that are the same in every run. */
  private final StudyTable design;

  LikeSampler(LikeModel model) {
    this.model = model;
    Studies studies = model.studies();
    standardErrors = each(studies::standardError);
    df = each(studies::degreesOfFreedom);
    double[] given = each(studies::eta);
    eta = Arrays.stream(given).allMatch(Double::isNaN) ? each(study -> 1) : given;
    logVariances =
        Arrays.stream(each(study -> 2 * Math.log(standardErrors[study]) - Math.log(eta[study])))
            .filter(Double::isFinite)
            .toArray();
    centre = StatUtils.mean(logVariances);
    spread = Math.sqrt(StatUtils.populationVariance(logVariances));
    StudyTable table = hasDf() ? StudyTable.empty().with(Role.DF, df) : StudyTable.empty();
    design = Arrays.equals(given, each(study -> 1 / df[study])) ? table : table.with(Role.ETA, eta);
  }

  Studies draw(double rho, long seed, long run) {
    UniformRandomProvider random = Streams.of(seed, run);
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double tau = Math.sqrt(model.tau2());
    double[] yi = new double[df.length];
    double[] sei = new double[df.length];
    for (int i = 0; i < df.length; i++) {
      double sigma = standardErrors[i];
      double deviation = normal.sample();
      if (rho != 0 && spread > LEAST_SPREAD && !Double.isNaN(eta[i])) {
        double logVariance = logVariances[random.nextInt(logVariances.length)];
        sigma = Math.exp((logVariance + Math.log(eta[i])) / 2);
        deviation = rho * (logVariance - centre) / spread + Math.sqrt(1 - rho * rho) * deviation;
      }
      yi[i] = tau * deviation + sigma * normal.sample();
      sei[i] = Double.isFinite(df[i]) ? sigma * Math.sqrt(chiSquareOverDf(random, df[i])) : sigma;
    }
    return design.with(Role.YI, yi).with(Role.SEI, sei).toStudies();
  }

  /** Where these studies keep the simulation from showing what it usually does. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!hasDf()) {
      notes.add("The studies have no df, so their variances are simulated as known exactly.");
    }
    if (model.correlations().stream().anyMatch(rho -> rho != 0)) {
      if (model.tau2() == 0) {
        notes.add(
            "tau2 is 0, so the true effects do not vary and cannot be correlated with the"
                + " variances. Give tau2 to see what a correlation would do.");
      } else if (spread <= LEAST_SPREAD) {
        notes.add("The studies' variances differ by size alone, so rho has no effect.");
      }
    }
    return notes;
  }

  private boolean hasDf() {
    return !Arrays.stream(df).allMatch(Double::isNaN);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, model.studies().size()).mapToDouble(value).toArray();
  }

  private static double chiSquareOverDf(UniformRandomProvider random, double df) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, df / 2, 2 / df).sample();
  }
}
