package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison.Entry;
import org.bdmeta.estimate.internal.method.Settings;
import org.bdmeta.estimate.internal.method.Workspace;
import org.bdmeta.estimate.internal.model.Solution;

/** The entries of one analysis. A method that cannot be fitted keeps its rows, with the reason. */
record Tabulation(Settings settings, List<Method> methods, Extent extent) {
  /** How much a comparison says besides its rows. */
  enum Extent {
    ROWS,
    /** Also Q and I², and BDH's ω and ρ. */
    HETEROGENEITY,
    /** Also the intervals for τ² and for a new study, which can cost more than the fit. */
    DETAILS
  }

  List<Entry> total(String group, Studies studies) {
    return entries(group, null, studies, false);
  }

  /** As {@link #total}, for a part of an analysis, which may be a single study. */
  List<Entry> part(String group, Studies studies) {
    return entries(group, null, studies, true);
  }

  /** Each subgroup's entries, and then the total's with the test of their differences. */
  List<Entry> withSubgroups(String group, Studies studies) {
    if (!studies.hasSubgroups()) {
      return total(group, studies);
    }
    List<Entry> subgroups = new ArrayList<>();
    studies
        .subgroups()
        .forEach((name, members) -> subgroups.addAll(entries(group, name, members, true)));
    Stream<Entry> totals =
        total(group, studies).stream().map(total -> SubgroupTest.addTo(total, subgroups));
    return Stream.concat(subgroups.stream(), totals).toList();
  }

  /** For an analysis whose studies could not be made out at all. */
  List<Entry> refused(String group, List<String> terms, String reason) {
    List<Entry> entries = new ArrayList<>();
    for (Method method : methods) {
      for (String term : terms) {
        entries.add(
            failure(ComparisonRow.failed(group, method, term, 0, reason), null, Optional.empty()));
      }
    }
    return entries;
  }

  private List<Entry> entries(String group, String subgroup, Studies studies, boolean isPart) {
    Workspace work = new Workspace(studies, settings);
    List<Entry> entries = new ArrayList<>(methods.size() * studies.terms().size());
    for (Method method : methods) {
      try {
        add(group, subgroup, new Inference(method, work, isPart), entries);
      } catch (InvalidInputException | ArithmeticException e) {
        int k = work.isKnownEstimable() ? studies.size() : 0;
        for (String term : studies.terms()) {
          entries.add(
              failure(
                  ComparisonRow.failed(group, method, term, k, e.getMessage()),
                  subgroup,
                  studies.measure()));
        }
      }
    }
    return entries;
  }

  private void add(String group, String subgroup, Inference inference, List<Entry> entries) {
    Solution solution = inference.solution;
    Optional<Details> details = Details.of(inference, extent);
    String note = inference.note();
    for (Coefficient coefficient : inference.coefficients) {
      ComparisonRow row =
          new ComparisonRow(
              group,
              inference.method,
              coefficient,
              solution.tau2(),
              solution.sigma2(),
              solution.studies.size(),
              note);
      entries.add(new Entry(row, subgroup, solution.studies.measure(), Optional.empty(), details));
    }
  }

  private static Entry failure(ComparisonRow row, String subgroup, Optional<Measure> measure) {
    return new Entry(row, subgroup, measure, Optional.empty(), Optional.empty());
  }
}
