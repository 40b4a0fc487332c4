package org.bdmeta.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.data.internal.Prose;
import org.bdmeta.data.internal.Rounding;

/**
 * What a table offers for effect sizes: given effects, summaries, sample sizes. Made once a table.
 */
final class EffectColumns {
  private final StudyTable table;
  private final Map<Summaries, SummaryColumns> summaries = new EnumMap<>(Summaries.class);
  private final Measure implied;
  private final double[] effects;
  private final Role precisionRole;
  private final double[] precisions;
  private final double effectRounding;
  private final double precisionRounding;

  EffectColumns(StudyTable raw) {
    table = ReportedEffects.settle(raw);
    for (Summaries kind : Summaries.values()) {
      if (kind != Summaries.NONE && SummaryColumns.lacking(table, kind).isEmpty()) {
        summaries.put(kind, new SummaryColumns(table, kind));
      }
    }
    effects = table.values(Role.YI);
    precisionRole = table.has(Role.VI) ? Role.VI : Role.SEI;
    precisions = table.values(precisionRole);
    implied = effects == null ? impliedMeasure(table).orElse(null) : null;
    Measure named = table.facts().measure;
    if (effects != null && precisions == null && !canCompute(named)) {
      throw lack(List.of(Role.SEI));
    }
    if (effects == null && table.facts().rowMeasures == null) {
      require(named == null ? implied : named);
    }
    boolean comparable = hasGivenEffects() && !summaries.isEmpty();
    effectRounding = comparable ? Rounding.columnError(effects) : 0;
    precisionRounding = comparable ? Rounding.columnError(precisions) : 0;
  }

  /** The default measure of the summaries that are complete, or else of those nearest to it. */
  static Optional<Measure> impliedMeasure(StudyTable table) {
    // Beside two means, a correlation is that of pairs and not the effect.
    boolean hasMeans = table.has(Role.M1I) && table.has(Role.M2I);
    return Arrays.stream(Summaries.values())
        .filter(kind -> kind.roles().stream().anyMatch(table::has))
        .filter(kind -> kind != Summaries.CORRELATION || !hasMeans)
        .min(
            Comparator.comparing((Summaries kind) -> !SummaryColumns.lacking(table, kind).isEmpty())
                .thenComparing(kind -> !table.has(kind.roles().get(0)))
                .thenComparing(kind -> SummaryColumns.lacking(table, kind).size()))
        .map(Summaries::defaultMeasure);
  }

  StudyTable table() {
    return table;
  }

  /** Null if the table has given effects. */
  Measure impliedMeasure() {
    return implied;
  }

  boolean hasGivenEffects() {
    return effects != null && precisions != null;
  }

  boolean hasSummaries() {
    return !summaries.isEmpty();
  }

  boolean hasSizes() {
    return table.has(Role.N1I) || table.has(Role.NI) || table.has(Role.BI);
  }

  boolean canCompute(Measure measure) {
    return measure != null && summaries.containsKey(measure.kind());
  }

  /** Null unless the table {@link #canCompute} the measure. */
  SummaryColumns summaries(Measure measure) {
    return measure == null ? null : summaries.get(measure.kind());
  }

  /** Throws unless the table {@link #canCompute} the measure. */
  void require(Measure measure) {
    if (!canCompute(measure)) {
      boolean givenOnly = measure == null || measure.kind() == Summaries.NONE;
      throw lack(
          givenOnly
              ? List.of(Role.YI, precisionRole).stream().filter(role -> !table.has(role)).toList()
              : SummaryColumns.lacking(table, measure.kind()));
    }
  }

  private static InvalidInputException lack(List<Role> roles) {
    StringBuilder choices = new StringBuilder();
    for (Summaries kind : Summaries.values()) {
      if (kind != Summaries.NONE) {
        List<Measure> measures =
            Arrays.stream(Measure.values()).filter(m -> m.kind() == kind).toList();
        choices
            .append("; or ")
            .append(Prose.all(kind.roles()))
            .append(" (for ")
            .append(Prose.all(measures))
            .append(')');
      }
    }
    return new InvalidInputException(
        "The studies lack "
            + Prose.all(roles)
            + ". Give yi with sei, vi or ci.lb and ci.ub"
            + choices
            + ".");
  }

  /** NaN if the row has no given effect, or no precision for it. */
  double effect(int row) {
    return Double.isNaN(precisions[row]) ? Double.NaN : effects[row];
  }

  double standardError(int row) {
    return precisionRole == Role.VI ? Math.sqrt(precisions[row]) : precisions[row];
  }

  boolean isGivenPossible(int row) {
    return Bounds.brokenRule(Role.YI, effects[row]) == null
        && Bounds.brokenRule(precisionRole, precisions[row]) == null;
  }

  void checkGiven(int row) {
    table.checked(Role.YI, effects[row], row);
    table.checked(precisionRole, precisions[row], row);
  }

  /** How far the given effect is from a computed one, beyond its rounding, in standard errors. */
  double effectGap(int row, EffectSize computed) {
    return Math.max(0, Math.abs(effects[row] - computed.effect()) - effectRounding)
        / computed.standardError();
  }

  /** The same for the given standard error. */
  double errorGap(int row, EffectSize computed) {
    double error = computed.standardError();
    double rounding =
        precisionRole == Role.VI
            ? precisionRounding / (error + standardError(row))
            : precisionRounding;
    return Math.max(0, Math.abs(standardError(row) - error) - rounding) / error;
  }

  /** The participants of a study with a given effect; NaN if the table does not tell. */
  double participants(int row) {
    double arms = cell(Role.N1I, row) + cell(Role.N2I, row);
    if (cell(Role.N1I, row) > 0 && cell(Role.N2I, row) > 0) {
      return arms;
    }
    double cells =
        cell(Role.AI, row) + cell(Role.BI, row) + cell(Role.CI, row) + cell(Role.DI, row);
    return Double.isNaN(cells) ? cell(Role.NI, row) : cells;
  }

  private double cell(Role role, int row) {
    double[] column = table.values(role);
    return column == null ? Double.NaN : column[row];
  }
}
