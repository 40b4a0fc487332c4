package org.bdmeta.estimate.internal.robust;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.internal.model.DesignTable;
import org.bdmeta.estimate.internal.model.SharedFits;
import org.bdmeta.internal.Workers;

/**
 * The outlier test: a parametric bootstrap of the likelihood ratio of a robust model to the normal,
 * which is not χ², as the normal lies on the robust model's edge.
 *
 * <p>A replicate keeps the moderators, resamples the standard errors with replacement, and draws
 * the effects from the normal maximum likelihood fit. The ratio depends on neither the coefficients
 * nor the unit, so the effects are drawn about 0 and in the model's units.
 */
public final class OutlierBootstrap {
  private static final int MOST_REPLICATES = 10_000_000;

  /**
   * The outcome of the test.
   *
   * @param pValue (1 + the number of simulated ratios at least as large)/(1 + their number)
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  public record Result(double observed, double pValue, double[] simulated) {}

  private final RobustMaxima observed;
  private final StudyTable design;
  private final long seed;

  OutlierBootstrap(Studies studies, RobustMaxima observed, long seed) {
    this.observed = observed;
    this.seed = seed;
    design = DesignTable.of(studies);
  }

  Result run(int replicates, Workers workers, LongConsumer done) {
    if (replicates < 1 || replicates > MOST_REPLICATES) {
      throw new InvalidInputException(
          "R is " + replicates + ", but must be from 1 to " + MOST_REPLICATES + ". Try 999.");
    }
    DoubleStream.Builder ratios = DoubleStream.builder();
    workers.run(replicates, this::replicate, ratios::add, done);
    double[] simulated = ratios.build().toArray();
    double ratio = observed.likelihoodRatio();
    long asLarge = Arrays.stream(simulated).filter(other -> other >= ratio).count();
    return new Result(ratio, (1.0 + asLarge) / (1.0 + replicates), simulated);
  }

  private double replicate(long index) {
    UniformRandomProvider random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split()::nextLong;
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] given = observed.likelihood.data.v;
    double[] effects = new double[given.length];
    double[] errors = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      double variance = given[random.nextInt(given.length)];
      errors[i] = Math.sqrt(variance);
      effects[i] = Math.sqrt(variance + observed.normal.t()) * normal.sample();
    }
    Studies drawn = design.with(Role.YI, effects).with(Role.SEI, errors).toStudies();
    return new RobustMaxima(new SharedFits(drawn), observed.likelihood.family, 0).likelihoodRatio();
  }
}
