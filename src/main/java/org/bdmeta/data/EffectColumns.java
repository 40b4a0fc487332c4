package org.bdmeta.data;

import java.util.List;
import java.util.Optional;

/** Decides which columns of a table give its effect sizes, and reads them row by row. */
final class EffectColumns {
  private final StudyTable table;
  private final Optional<Measure> measure;
  private final boolean fromSummaries;
  private final List<Role> inputs;

  EffectColumns(StudyTable table) {
    this.table = table;
    measure = table.measure();
    List<Role> summaries = measure.map(Measure::summaries).orElse(List.of());
    fromSummaries =
        !summaries.isEmpty() && (!table.has(Role.YI) || summaries.stream().allMatch(table::has));
    inputs = fromSummaries ? summaries : List.of(Role.YI, precisionRole());
    List<Role> lacking = inputs.stream().filter(role -> !table.has(role)).toList();
    if (!lacking.isEmpty()) {
      throw new InvalidInputException(
          "The studies lack "
              + Prose.all(lacking)
              + ". Give yi with sei or vi; or, for MD and SMD,"
              + " m1i, sd1i, n1i, m2i, sd2i and n2i; or, for ZCOR, ri and ni.");
    }
  }

  private Role precisionRole() {
    if (table.has(Role.SEI) && table.has(Role.VI)) {
      throw new InvalidInputException(
          "Both sei (standard errors) and vi (variances) are given. Give only one of them.");
    }
    return table.has(Role.VI) ? Role.VI : Role.SEI;
  }

  Optional<Measure> measure() {
    return measure;
  }

  boolean hasDegreesOfFreedom() {
    return fromSummaries || table.has(Role.DF);
  }

  /** A df column, if there is one, overrides the df that follow from the summaries. */
  EffectSize at(int row) {
    boolean missing = false;
    for (Role role : inputs) {
      missing |= Double.isNaN(checked(role, row));
    }
    double df = table.has(Role.DF) ? checked(Role.DF, row) : Double.NaN;
    if (missing || (table.has(Role.DF) && Double.isNaN(df))) {
      return EffectSize.MISSING;
    }
    if (!fromSummaries) {
      double se = table.has(Role.VI) ? Math.sqrt(value(Role.VI, row)) : value(Role.SEI, row);
      return new EffectSize(value(Role.YI, row), se, df);
    }
    EffectSize computed = fromSummaries(row);
    return table.has(Role.DF)
        ? new EffectSize(computed.effect(), computed.standardError(), df)
        : computed;
  }

  double checked(Role role, int row) {
    double value = value(role, row);
    Optional<String> rule = Bounds.brokenRule(role, value);
    if (rule.isPresent()) {
      throw table.badValue(row, table.describe(role), value, rule.get());
    }
    return value;
  }

  private EffectSize fromSummaries(int row) {
    if (measure.orElseThrow() == Measure.ZCOR) {
      return EffectSize.fisherZ(value(Role.RI, row), value(Role.NI, row));
    }
    double m1 = value(Role.M1I, row);
    double sd1 = value(Role.SD1I, row);
    double n1 = value(Role.N1I, row);
    double m2 = value(Role.M2I, row);
    double sd2 = value(Role.SD2I, row);
    double n2 = value(Role.N2I, row);
    return measure.orElseThrow() == Measure.MD
        ? EffectSize.meanDifference(m1, sd1, n1, m2, sd2, n2)
        : EffectSize.standardisedMeanDifference(m1, sd1, n1, m2, sd2, n2);
  }

  private double value(Role role, int row) {
    return table.values(role)[row];
  }
}
