package org.bdmeta.data;

import org.apache.commons.math3.special.Beta;
import org.bdmeta.data.internal.Scale;

/**
 * Each measure's effect, standard error and degrees of freedom. The argument holds one study's
 * {@link Summaries}, in their order. The formulas are metafor's, and the rules for zeros RevMan's.
 */
final class Formulas {
  private Formulas() {}

  private record Arms(double m1, double sd1, double n1, double m2, double sd2, double n2) {
    Arms(double[] s) {
      this(s[0], s[1], s[2], s[3], s[4], s[5]);
    }

    double df() {
      return n1 + n2 - 2;
    }

    double pooledSd() {
      return Math.sqrt(((n1 - 1) * sd1 * sd1 + (n2 - 1) * sd2 * sd2) / df());
    }
  }

  private record Pairs(double m1, double sd1, double m2, double sd2, double r, double n) {
    Pairs(double[] s) {
      this(s[0], s[1], s[2], s[3], s[4], s[5]);
    }

    double sdOfChange() {
      return Math.sqrt((sd1 - sd2) * (sd1 - sd2) + 2 * (1 - r) * sd1 * sd2);
    }
  }

  /** With unequal variances and Satterthwaite's df. */
  static EffectSize meanDifference(double[] summaries) {
    Arms s = new Arms(summaries);
    double first = s.sd1 * s.sd1 / s.n1;
    double second = s.sd2 * s.sd2 / s.n2;
    double share1 = first / (first + second);
    double share2 = second / (first + second);
    double df = 1 / (share1 * share1 / (s.n1 - 1) + share2 * share2 / (s.n2 - 1));
    return new EffectSize(s.m1 - s.m2, Math.sqrt(first + second), df);
  }

  /** With one variance for both arms, as in Student's t test. */
  static EffectSize pooledMeanDifference(double[] summaries) {
    Arms s = new Arms(summaries);
    return new EffectSize(s.m1 - s.m2, s.pooledSd() * Math.sqrt(1 / s.n1 + 1 / s.n2), s.df());
  }

  static EffectSize hedgesG(double[] summaries) {
    Arms s = new Arms(summaries);
    double g = hedgesCorrection(s.df()) * (s.m1 - s.m2) / s.pooledSd();
    return new EffectSize(g, Math.sqrt(1 / s.n1 + 1 / s.n2 + g * g / (2 * (s.n1 + s.n2))), s.df());
  }

  /** RevMan approximates the correction, and has a variance of its own. */
  static EffectSize revManHedgesG(double[] summaries) {
    Arms s = new Arms(summaries);
    double total = s.n1 + s.n2;
    double g = (1 - 3 / (4 * total - 9)) * (s.m1 - s.m2) / s.pooledSd();
    return ofVariance(g, total / (s.n1 * s.n2) + g * g / (2 * (total - 3.94)), s.df());
  }

  /** Γ(df/2) / (√(df/2) Γ((df − 1)/2)), which as a beta function keeps its digits at large df. */
  private static double hedgesCorrection(double df) {
    return Math.sqrt(2 * Math.PI / df) * Math.exp(-Beta.logBeta((df - 1) / 2, 0.5));
  }

  static EffectSize logRatioOfMeans(double[] summaries) {
    Arms s = new Arms(summaries);
    double cv1 = s.sd1 / s.m1;
    double cv2 = s.sd2 / s.m2;
    return ofVariance(Math.log(s.m1 / s.m2), cv1 * cv1 / s.n1 + cv2 * cv2 / s.n2, s.df());
  }

  static EffectSize meanChange(double[] summaries) {
    Pairs s = new Pairs(summaries);
    return new EffectSize(s.m1 - s.m2, s.sdOfChange() / Math.sqrt(s.n), s.n - 1);
  }

  static EffectSize standardisedMeanChange(double[] summaries) {
    Pairs s = new Pairs(summaries);
    double g = hedgesCorrection(s.n - 1) * (s.m1 - s.m2) / s.sdOfChange();
    return ofVariance(g, 1 / s.n + g * g / (2 * s.n), s.n - 1);
  }

  static EffectSize fisherZ(double[] summaries) {
    double df = summaries[1] - 3;
    return new EffectSize(Scale.FISHER.forward(summaries[0]), 1 / Math.sqrt(df), df);
  }

  static EffectSize logOdds(double[] summaries) {
    double size = summaries[1];
    double added = summaries[0] == 0 || summaries[0] == size ? 0.5 : 0;
    double events = summaries[0] + added;
    double others = size - summaries[0] + added;
    return ofVariance(Math.log(events / others), 1 / events + 1 / others, size - 1);
  }

  /** Where everyone has the event the ratio is 1, which the added halves must not move. */
  static EffectSize logRiskRatio(double[] summaries) {
    Counts raw = Counts.of(summaries);
    if (raw.a() + raw.c() == 0) {
      return EffectSize.MISSING;
    }
    Counts t = raw.corrected();
    return ofVariance(
        raw.b() + raw.d() == 0 ? 0 : Math.log((t.a() / t.n1()) / (t.c() / t.n2())),
        t.b() / (t.a() * t.n1()) + t.d() / (t.c() * t.n2()),
        raw.total() - 2);
  }

  static EffectSize logOddsRatio(double[] summaries) {
    Counts raw = Counts.of(summaries);
    if (raw.a() + raw.c() == 0 || raw.b() + raw.d() == 0) {
      return EffectSize.MISSING;
    }
    Counts t = raw.corrected();
    return ofVariance(
        Math.log((t.a() * t.d()) / (t.b() * t.c())),
        1 / t.a() + 1 / t.b() + 1 / t.c() + 1 / t.d(),
        raw.total() - 2);
  }

  /** The halves go into the variance alone. */
  static EffectSize riskDifference(double[] summaries) {
    Counts raw = Counts.of(summaries);
    Counts t = raw.corrected();
    return ofVariance(
        raw.a() / raw.n1() - raw.c() / raw.n2(),
        t.a() * t.b() / Math.pow(t.n1(), 3) + t.c() * t.d() / Math.pow(t.n2(), 3),
        raw.total() - 2);
  }

  /** (O − E)/V, with V the hypergeometric variance; nothing is added to zeros. */
  static EffectSize petoLogOddsRatio(double[] summaries) {
    Counts t = Counts.of(summaries);
    double n = t.total();
    double events = t.a() + t.c();
    double v = t.n1() * t.n2() * events * (t.b() + t.d()) / (n * n * (n - 1));
    return ofVariance((t.a() - t.n1() * events / n) / v, 1 / v, n - 2);
  }

  private static EffectSize ofVariance(double effect, double variance, double df) {
    return new EffectSize(effect, Math.sqrt(variance), df);
  }
}
