package org.bdmeta.data;

import java.util.Optional;
import org.bdmeta.data.EffectChoice.Source;

/**
 * The effect size of each row of one analysis, or the reason why it has none. Rows are addressed by
 * their position here. The total, its subgroups and its subsets all share one of these.
 */
final class AnalysisRows {
  /** What is done about an impossible value, and whose formulas are used. */
  enum Rules {
    STRICT,
    /** An impossible value leaves its row out. */
    LENIENT,
    REVMAN
  }

  static final String IMPOSSIBLE = "a value is impossible";

  final EffectColumns source;
  final int[] rows;
  final EffectChoice choice;

  /** Null where the table's own columns serve as they are; NaN for a row that is left out. */
  private final double[] effects;

  private final double[] errors;
  private final double[] degrees;

  /** The table's column, if it applies; otherwise null. */
  private final double[] givenDegrees;

  private final StudyTable table;
  private final Rules rules;
  private final SummaryColumns summaries;

  /** The rows that this one recomputes, whose blanked effects stay out; or null. */
  private final AnalysisRows original;

  /** Null until a row has one. */
  private String[] remarks;

  private boolean hasImpliedDegrees;

  AnalysisRows(EffectColumns source, int[] rows, EffectChoice choice, Rules rules) {
    this(source, rows, choice, rules, null);
  }

  private AnalysisRows(
      EffectColumns source, int[] rows, EffectChoice choice, Rules rules, AnalysisRows original) {
    this.source = source;
    this.rows = rows;
    this.choice = choice;
    this.rules = rules;
    this.original = original;
    table = source.table();
    summaries = source.summaries(choice.measure());
    givenDegrees = choice.source() == Source.RECOMPUTED ? null : table.values(Role.DF);
    boolean needsCopy = !areColumnsEnough();
    effects = needsCopy ? new double[rows.length] : null;
    errors = needsCopy ? new double[rows.length] : null;
    degrees = needsCopy ? new double[rows.length] : null;
    if (needsCopy) {
      fill();
    }
  }

  /** Plain given effects come in tens of thousands of groups, and need nothing but a check. */
  private boolean areColumnsEnough() {
    boolean enough =
        choice.source() == Source.GIVEN
            && summaries == null
            && (givenDegrees != null || !source.hasSizes());
    for (int at = 0; enough && at < rows.length; at++) {
      enough =
          source.isGivenPossible(rows[at])
              && (givenDegrees == null
                  || Bounds.brokenRule(Role.DF, givenDegrees[rows[at]]) == null);
    }
    return enough && !table.facts().fillsFromSummaries;
  }

  /** The same rows, from their summaries, on this measure and by these rules. */
  AnalysisRows recomputed(Measure measure, Rules newRules) {
    Source from =
        measure == choice.measure() && choice.source() != Source.RECOMPUTED
            ? Source.COMPUTED
            : Source.RECOMPUTED;
    return new AnalysisRows(
        source, rows, new EffectChoice(measure, from, choice.warning()), newRules, this);
  }

  Rules rules() {
    return rules;
  }

  private void fill() {
    double[] study = summaries == null ? null : summaries.newStudy();
    ImpliedDegrees implied =
        choice.isGiven() && givenDegrees == null
            ? new ImpliedDegrees(source, rows, choice.measure())
            : null;
    for (int at = 0; at < rows.length; at++) {
      int row = rows[at];
      set(at, EffectSize.MISSING);
      try {
        if (choice.isGiven()) {
          take(at, study, implied);
        } else {
          recompute(at, study);
        }
        if (givenDegrees != null
            && !(table.facts().fillsFromSummaries && Double.isNaN(givenDegrees[row]))) {
          degrees[at] = table.checked(Role.DF, givenDegrees[row], row);
        }
      } catch (InvalidInputException e) {
        // A review is analysed as it was published, so nobody will correct its cells.
        if (rules != Rules.LENIENT && table.revManAnalysis(row).isEmpty()) {
          throw e;
        }
        set(at, EffectSize.MISSING);
        remark(at, IMPOSSIBLE + " (" + e.getMessage().replaceFirst("\\. Correct it, .*", "") + ")");
      }
    }
  }

  private void take(int at, double[] study, ImpliedDegrees implied) {
    int row = rows[at];
    source.checkGiven(row);
    boolean isMissing = Double.isNaN(source.effect(row));
    if (isMissing && summaries != null && table.facts().fillsFromSummaries) {
      compute(at, study);
      return;
    }
    // The summaries may tell why an effect is missing, or what is odd about one that is there.
    if (choice.source() == Source.GIVEN_FROM_SUMMARIES && summaries.read(row, study)) {
      if (isMissing) {
        remark(at, whyLeftOut(row, study, formula(study)));
      } else if (summaries.kind().hasZeroSd(study)) {
        remark(at, InputWarnings.ZERO_SD);
      }
    }
    if (!isMissing) {
      effects[at] = source.effect(row);
      errors[at] = source.standardError(row);
      degrees[at] = implied == null ? Double.NaN : implied.of(row);
      hasImpliedDegrees |= !Double.isNaN(degrees[at]);
    }
  }

  private void recompute(int at, double[] study) {
    if (original == null || original.isUsable(at) || original.remark(at) != null) {
      compute(at, study);
    }
    boolean lacksSummaries = original != null && !isUsable(at) && remark(at) == null;
    if (lacksSummaries && original.choice.measure() == choice.measure()) {
      set(at, original.effectSize(at));
    }
  }

  private void compute(int at, double[] study) {
    int row = rows[at];
    if (!summaries.read(row, study)) {
      summaries.check(row);
      return;
    }
    EffectSize size = formula(study);
    String reason = whyLeftOut(row, study, size);
    if (reason == null) {
      set(at, size);
      reason = summaries.kind().hasZeroSd(study) ? InputWarnings.ZERO_SD : null;
    }
    remark(at, reason);
  }

  private EffectSize formula(double[] study) {
    return rules == Rules.REVMAN
        ? choice.measure().computeAsRevMan(study)
        : choice.measure().compute(study);
  }

  /** Null if the study can be used. */
  private String whyLeftOut(int row, double[] study, EffectSize size) {
    Summaries kind = summaries.kind();
    String obstacle = kind.obstacle(study, rules == Rules.REVMAN ? 1 : 2);
    if (obstacle != null) {
      return obstacle;
    }
    // RevMan writes 0 in a cell that nobody filled.
    if (kind.hasZeroSd(study) && (rules == Rules.REVMAN || table.revManAnalysis(row).isPresent())) {
      return "an SD is 0, which RevMan takes for missing";
    }
    return size.isDefined() ? null : kind.whyUndefined(study);
  }

  private void set(int at, EffectSize size) {
    effects[at] = size.effect();
    errors[at] = size.standardError();
    degrees[at] = size.degreesOfFreedom() > 0 ? size.degreesOfFreedom() : Double.NaN;
  }

  private void remark(int at, String remark) {
    if (remark != null) {
      remarks = remarks == null ? new String[rows.length] : remarks;
      remarks[at] = remark;
    }
  }

  /** Why the row is left out, or what is odd about it; null for a plain or merely missing one. */
  String remark(int at) {
    return remarks == null ? null : remarks[at];
  }

  boolean hasRemarks() {
    return remarks != null;
  }

  boolean isUsable(int at) {
    return !Double.isNaN(effect(at));
  }

  double effect(int at) {
    return effects == null ? source.effect(rows[at]) : effects[at];
  }

  double standardError(int at) {
    return errors == null ? source.standardError(rows[at]) : errors[at];
  }

  double degreesOfFreedom(int at) {
    return degrees != null
        ? degrees[at]
        : givenDegrees == null ? Double.NaN : givenDegrees[rows[at]];
  }

  EffectSize effectSize(int at) {
    return isUsable(at)
        ? new EffectSize(effect(at), standardError(at), degreesOfFreedom(at))
        : EffectSize.MISSING;
  }

  boolean hasImpliedDegrees() {
    return hasImpliedDegrees;
  }

  Optional<Counts> counts(int at) {
    if (summaries == null
        || summaries.kind() != Summaries.COUNTS
        || choice.source() == Source.GIVEN) {
      return Optional.empty();
    }
    double[] study = summaries.newStudy();
    return summaries.read(rows[at], study) && Summaries.COUNTS.obstacle(study, 1) == null
        ? Optional.of(Counts.of(study))
        : Optional.empty();
  }
}
