package org.bdmeta.simulate;

import static org.bdmeta.simulate.Parameter.GAMMA_RATE;
import static org.bdmeta.simulate.Parameter.GAMMA_SHAPE;
import static org.bdmeta.simulate.Parameter.LAMBDA;
import static org.bdmeta.simulate.Parameter.MU;
import static org.bdmeta.simulate.Parameter.P_EXPOSED;
import static org.bdmeta.simulate.Parameter.RHO_M;
import static org.bdmeta.simulate.Parameter.RHO_V;
import static org.bdmeta.simulate.Parameter.THETA;
import static org.bdmeta.simulate.Parameter.VAR_E0;
import static org.bdmeta.simulate.Parameter.VAR_E1;
import static org.bdmeta.simulate.Parameter.VAR_U0;
import static org.bdmeta.simulate.Parameter.VAR_U1;
import static org.bdmeta.simulate.Parameter.VAR_V;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;

/** Draws one data set. Each arm's mean and variance are drawn directly, which is exact. */
final class StudySampler {
  private static final int MOST_REDRAWS = 100_000;

  /** The largest mean that the Poisson sampler takes. */
  private static final double LARGEST_POISSON = 1e9;

  /** Well within the counts that a study may have. */
  private static final double LARGEST_STUDY = 1e14;

  private final DataModel model;
  private final int m;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final ContinuousSampler gamma;

  StudySampler(DataModel model, int m, long seed, long run) {
    double rhoV = model.get(RHO_V);
    if (2 * rhoV * rhoV > 1 + model.get(RHO_M) + 1e-12) {
      throw new InvalidInputException(
          "No three variables have the correlations rho_m = "
              + model.get(RHO_M)
              + " and rho_v = "
              + rhoV
              + ". Keep 2 rho_v^2 at most 1 + rho_m.");
    }
    this.model = model;
    this.m = m;
    random = Streams.of(seed, model.settingNumber(), m, run);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    gamma = gammaSampler(model.get(GAMMA_SHAPE), 1 / model.get(GAMMA_RATE));
  }

  StudyTable draw() {
    List<Role> roles = Measure.MD.summaries();
    double[][] columns = new double[roles.size()][m];
    for (int study = 0; study < m; study++) {
      double[] summaries = drawStudy();
      for (int j = 0; j < summaries.length; j++) {
        columns[j][study] = summaries[j];
      }
    }
    StudyTable table = StudyTable.empty();
    for (int j = 0; j < columns.length; j++) {
      table = table.with(roles.get(j), columns[j]);
    }
    return table;
  }

  /** Mean, SD and size of the exposed arm, then of the control arm. */
  private double[] drawStudy() {
    double[] sizes = drawSizes();
    // U₀ and U₁ are a shared part plus and minus an own part; V is correlated with the shared one.
    double sharedSd = Math.sqrt((1 + model.get(RHO_M)) / 2);
    double shared = normal.sample();
    double own = Math.sqrt((1 - model.get(RHO_M)) / 2) * normal.sample();
    double link = sharedSd == 0 ? 0 : model.get(RHO_V) / sharedSd;
    double v = link * shared + Math.sqrt(Math.max(0, 1 - link * link)) * normal.sample();
    double factor = Math.exp(Math.sqrt(model.get(VAR_V)) * v);
    double u0 = Math.sqrt(model.get(VAR_U0)) * (sharedSd * shared - own);
    double u1 = Math.sqrt(model.get(VAR_U1)) * (sharedSd * shared + own);
    double variance0 = model.get(VAR_E0) * factor;
    double variance1 = model.get(VAR_E1) * factor;
    return new double[] {
      sampleMean(model.get(MU) + model.get(THETA) + u1, variance1, sizes[1]),
      sampleSd(variance1, sizes[1]),
      sizes[1],
      sampleMean(model.get(MU) + u0, variance0, sizes[0]),
      sampleSd(variance0, sizes[0]),
      sizes[0]
    };
  }

  /** A Poisson total split at random is two independent Poisson arms. */
  private double[] drawSizes() {
    for (int attempt = 0; attempt < MOST_REDRAWS; attempt++) {
      double expected = model.get(LAMBDA) * Math.exp(gamma.sample() / 2);
      if (expected > LARGEST_STUDY) {
        throw new InvalidInputException(
            "The model drew a study of over 1e14 participants. Raise gamma_rate, or lower"
                + " gamma_shape or lambda.");
      }
      double control = poisson(expected * (1 - model.get(P_EXPOSED)));
      double exposed = poisson(expected * model.get(P_EXPOSED));
      if (control >= 2 && exposed >= 2) {
        return new double[] {control, exposed};
      }
    }
    throw new InvalidInputException(
        "Hardly any study has two participants in each arm. Raise lambda, or bring p_exposed"
            + " nearer to 0.5.");
  }

  /** Past the sampler's range, a rounded normal is within 3e-6 of the distribution function. */
  private double poisson(double mean) {
    return mean <= LARGEST_POISSON
        ? PoissonSampler.of(random, mean).sample()
        : Math.rint(mean + Math.sqrt(mean) * normal.sample());
  }

  private double sampleMean(double mean, double variance, double size) {
    return mean + Math.sqrt(variance / size) * normal.sample();
  }

  private double sampleSd(double variance, double size) {
    double halfDf = (size - 1) / 2;
    return Math.sqrt(gammaSampler(halfDf, variance / halfDf).sample());
  }

  private ContinuousSampler gammaSampler(double shape, double scale) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale);
  }
}
