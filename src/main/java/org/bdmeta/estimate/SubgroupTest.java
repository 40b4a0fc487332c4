package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdmeta.estimate.Comparison.Entry;
import org.bdmeta.estimate.internal.method.Definition.Trait;
import org.bdmeta.internal.numeric.Significance;

/** Cochran's Q on the subgroups' estimates and squared standard errors, each with its own τ². */
final class SubgroupTest {
  private SubgroupTest() {}

  /** A total's entry, with the test among the subgroups' entries of the same method and term. */
  static Entry addTo(Entry total, List<Entry> subgroups) {
    ComparisonRow row = total.row();
    List<Coefficient> used = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Entry entry : subgroups) {
      Coefficient found = entry.row().coefficient();
      if (entry.row().method() != row.method() || !found.term().equals(row.coefficient().term())) {
        continue;
      }
      if (found.standardError() > 0) {
        used.add(found);
      } else {
        leftOut.add("'" + entry.subgroup() + "'");
      }
    }
    Optional<TestResult> test = used.size() < 2 ? Optional.empty() : Optional.of(test(used));
    List<String> notes = new ArrayList<>(List.of(row.note()));
    if (!leftOut.isEmpty() && (row.isFitted() || test.isPresent())) {
      notes.add(
          (test.isPresent()
                  ? "The test of subgroups leaves out "
                  : "There is no test of subgroups without ")
              + String.join(", ", leftOut)
              + ", which "
              + row.method()
              + " could not estimate.");
    }
    if (test.isPresent() && row.method().definition.is(Trait.NOT_WALD)) {
      notes.add(
          "The test of subgroups takes each subgroup's se squared as its variance, though the"
              + " intervals do not come from it.");
    }
    return new Entry(
        row.withNote(String.join(" ", notes).strip()),
        null,
        total.measure(),
        test,
        total.details());
  }

  private static TestResult test(List<Coefficient> estimates) {
    double total = 0;
    double mean = 0;
    double q = 0;
    // A running mean, so that one very precise subgroup does not swamp the others' digits.
    for (Coefficient estimate : estimates) {
      double weight = 1 / (estimate.standardError() * estimate.standardError());
      double gap = estimate.estimate() - mean;
      q += gap * gap * weight * (total / (total + weight));
      total += weight;
      mean += gap * weight / total;
    }
    return TestResult.of(Significance.chiSquare(q, estimates.size() - 1));
  }
}
