package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bdmeta.data.AnalysisRows.Rules;

/** The effect size of every row of a table, whose rows need not be fit to be pooled. */
final class TableEffects {
  private final EffectColumns source;
  private final double[] effects;
  private final double[] errors;
  private final double[] degrees;
  private final Measure[] measures;
  private final String[] warnings;
  private final List<AnalysisRows> analyses = new ArrayList<>();
  private StudyTable table;
  private boolean degreesAreGuessed;

  TableEffects(StudyTable raw, Rules rules) {
    source = new EffectColumns(raw);
    table = source.table();
    effects = new double[table.size()];
    errors = new double[table.size()];
    degrees = new double[table.size()];
    measures = new Measure[table.size()];
    warnings = new String[table.size()];
    for (int[] rows : rowsByMeasure(table)) {
      add(new AnalysisRows(source, rows, EffectChoice.of(source, rows), rules));
    }
  }

  /** The rows in sets that state the same measure, or none. */
  static List<int[]> rowsByMeasure(StudyTable table) {
    Measure[] stated = table.facts().rowMeasures;
    if (stated == null) {
      return List.of(StudyTable.upTo(table.size()));
    }
    Map<Measure, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < stated.length; row++) {
      rows.computeIfAbsent(stated[row], measure -> IntStream.builder()).add(row);
    }
    return rows.values().stream().map(set -> set.build().toArray()).toList();
  }

  private void add(AnalysisRows analysis) {
    analyses.add(analysis);
    if (analysis.choice.warning() != null) {
      table = table.withWarning(analysis.choice.warning());
    }
    degreesAreGuessed |= analysis.hasImpliedDegrees() && analysis.choice.measure() == null;
    for (int at = 0; at < analysis.rows.length; at++) {
      int row = analysis.rows[at];
      EffectSize size = analysis.effectSize(at);
      effects[row] = size.effect();
      errors[row] = size.standardError();
      degrees[row] = size.degreesOfFreedom();
      measures[row] = analysis.choice.measure();
      // Any other remark follows from the summaries again, when the rows are analysed.
      String remark = analysis.remark(at);
      if (remark != null && remark.startsWith(AnalysisRows.IMPOSSIBLE)) {
        warnings[row] = InputWarnings.leftOut(remark);
      }
    }
  }

  List<String> remarks() {
    String[] remarks = new String[effects.length];
    for (AnalysisRows analysis : analyses) {
      for (int at = 0; at < analysis.rows.length; at++) {
        String remark = analysis.remark(at);
        remarks[analysis.rows[at]] =
            remark == null
                ? ""
                : analysis.effectSize(at).isDefined()
                    ? remark + "."
                    : InputWarnings.leftOut(remark);
      }
    }
    return List.of(remarks);
  }

  List<String> sentences() {
    return analyses.stream()
        .flatMap(analysis -> InputWarnings.ofRemarks(analysis, withoutWarning(analysis)).stream())
        .toList();
  }

  private int[] withoutWarning(AnalysisRows analysis) {
    return IntStream.range(0, analysis.rows.length)
        .filter(at -> warnings[analysis.rows[at]] == null)
        .toArray();
  }

  List<EffectSize> sizes() {
    return IntStream.range(0, effects.length)
        .mapToObj(row -> new EffectSize(effects[row], errors[row], degrees[row]))
        .toList();
  }

  StudyTable asTable() {
    StudyTable settled = table.without(Role.VI).with(Role.YI, effects).with(Role.SEI, errors);
    // Written down, df from sample sizes alone would pass for exact ones.
    if (!degreesAreGuessed
        && (table.has(Role.DF) || Arrays.stream(degrees).anyMatch(df -> df > 0))) {
      settled = settled.with(Role.DF, degrees);
    }
    return settled
        .withRowMeasures(Arrays.asList(measures))
        .withRowWarnings(Arrays.asList(warnings))
        .changed(
            facts -> {
              facts.measure = null;
              facts.fillsFromSummaries = false;
            });
  }
}
