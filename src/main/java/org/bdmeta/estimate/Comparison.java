package org.bdmeta.estimate;

import java.util.List;
import java.util.Optional;
import org.bdmeta.data.Measure;

/** Several methods' results, by group and subgroup. Immutable. */
public final class Comparison {
  /**
   * One row, with what was asked for beside it.
   *
   * @param subgroup null for the total, and where there are no subgroups
   * @param measure the scale of the row's estimate, if it is known
   * @param subgroupTest the test that the subgroups differ; on the total's rows only
   * @param details empty unless asked for, and where the method could not be fitted
   */
  public record Entry(
      ComparisonRow row,
      String subgroup,
      Optional<Measure> measure,
      Optional<TestResult> subgroupTest,
      Optional<Details> details) {}

  private final List<Entry> entries;
  private final boolean grouped;
  private final boolean hasSubgroups;
  private final boolean hasDetails;

  Comparison(List<Entry> entries, boolean grouped, boolean hasSubgroups, boolean hasDetails) {
    this.entries = List.copyOf(entries);
    this.grouped = grouped;
    this.hasSubgroups = hasSubgroups;
    this.hasDetails = hasDetails;
  }

  /** By group; within it each subgroup and then the total; within those by method and term. */
  public List<Entry> entries() {
    return entries;
  }

  /** The entries' rows. */
  public List<ComparisonRow> rows() {
    return entries.stream().map(Entry::row).toList();
  }

  public boolean isGrouped() {
    return grouped;
  }

  public boolean hasSubgroups() {
    return hasSubgroups;
  }

  /** Whether all details were asked for, with their intervals. */
  public boolean hasDetails() {
    return hasDetails;
  }
}
