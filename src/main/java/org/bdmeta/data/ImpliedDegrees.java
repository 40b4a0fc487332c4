package org.bdmeta.data;

/**
 * The degrees of freedom of given effects that come without any. A mean difference whose standard
 * error follows from the arms with unequal variances has Satterthwaite's. Any other effect has what
 * its sample size leaves: N − 2 for two arms, n − 1 for one group and n − 3 for a correlation.
 */
final class ImpliedDegrees {
  private final EffectColumns source;
  private final Summaries kind;

  /** Null unless the standard errors may be Welch's. */
  private final SummaryColumns arms;

  private final double[] study;

  ImpliedDegrees(EffectColumns source, int[] rows, Measure measure) {
    this.source = source;
    kind = measure == null ? Summaries.NONE : measure.kind();
    boolean mayBeWelch =
        (measure == null || measure == Measure.MD) && source.canCompute(Measure.MD);
    arms = mayBeWelch && !hasPooledVariances(source, rows) ? source.summaries(Measure.MD) : null;
    study = arms == null ? null : arms.newStudy();
  }

  /** Equal arms give one standard error either way, so the analysis decides and not each row. */
  private static boolean hasPooledVariances(EffectColumns source, int[] rows) {
    double pooled =
        Agreement.of(source, rows, Measure.MD, Formulas::pooledMeanDifference).errorGap();
    double welch = Agreement.of(source, rows, Measure.MD).errorGap();
    return pooled <= Agreement.TOLERANCE
        && welch > Math.min(10 * pooled + 1e-9, Agreement.TOLERANCE);
  }

  /** NaN if nothing implies them. */
  double of(int row) {
    if (arms != null && arms.read(row, study) && Summaries.ARMS.obstacle(study, 2) == null) {
      EffectSize welch = Formulas.meanDifference(study);
      if (source.errorGap(row, welch) <= Agreement.TOLERANCE) {
        return welch.degreesOfFreedom();
      }
    }
    double df = kind.degreesOfFreedom(source.participants(row));
    return Bounds.brokenRule(Role.DF, df) == null ? df : Double.NaN;
  }

  /** The sample sizes, if they are those that gave the variances of SMD or ZCOR; otherwise null. */
  static double[] verifiedSizes(EffectColumns source, Measure measure, double[] sizes) {
    double[] verified = new double[sizes.length];
    for (int row = 0; row < sizes.length; row++) {
      double effect = source.effect(row);
      double variance = Math.pow(source.standardError(row), 2);
      // With the right total, the second is n1 times n2.
      double whole =
          measure == Measure.ZCOR
              ? 1 / variance
              : sizes[row] / (variance - effect * effect / (2 * sizes[row]));
      if (!Double.isNaN(effect) && !(Math.abs(whole - Math.rint(whole)) < 1e-4)) {
        return null;
      }
      verified[row] = measure == Measure.ZCOR ? Math.rint(whole) + 3 : sizes[row];
    }
    return verified;
  }
}
