package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison.Entry;

/** The entries of one analysis. A method that cannot be fitted keeps its rows, with the reason. */
record Tabulation(Settings settings, List<Method> methods, boolean hasDetails) {
  List<Entry> of(String group, Studies studies) {
    Workspace work = new Workspace(studies, settings);
    List<Entry> entries = new ArrayList<>(methods.size() * studies.terms().size());
    for (Method method : methods) {
      add(group, method, work, entries);
    }
    return entries;
  }

  /** For an analysis whose studies could not be made out at all. */
  List<Entry> refused(String group, List<String> terms, String reason) {
    List<Entry> entries = new ArrayList<>();
    for (Method method : methods) {
      for (String term : terms) {
        entries.add(
            failure(ComparisonRow.failed(group, method, term, 0, reason), Optional.empty()));
      }
    }
    return entries;
  }

  private void add(String group, Method method, Workspace all, List<Entry> entries) {
    Studies studies = all.studies;
    try {
      studies = method.definition.input().select(method, studies);
      Inference inference = new Inference(method, all.on(studies));
      Optional<Details> details =
          hasDetails ? Optional.of(Details.of(inference)) : Optional.empty();
      String note = inference.note();
      for (Coefficient coefficient : inference.coefficients) {
        ComparisonRow row =
            new ComparisonRow(
                group,
                method,
                coefficient,
                inference.solution.tau2(),
                inference.solution.sigma2(),
                studies.size(),
                note);
        entries.add(new Entry(row, null, studies.measure(), Optional.empty(), details));
      }
    } catch (InvalidInputException | ArithmeticException e) {
      for (String term : studies.terms()) {
        entries.add(
            failure(
                ComparisonRow.failed(group, method, term, studies.size(), e.getMessage()),
                studies.measure()));
      }
    }
  }

  private static Entry failure(ComparisonRow row, Optional<Measure> measure) {
    return new Entry(row, null, measure, Optional.empty(), Optional.empty());
  }
}
