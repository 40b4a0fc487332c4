package org.bdmeta.io.internal.revman;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.layout.Layout;
import org.bdmeta.io.internal.layout.RoleFinder;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.table.DataRows;
import org.bdmeta.io.internal.table.Header;
import org.bdmeta.io.internal.table.ReadOptions;

/** An export of RevMan 5 or RevMan Web, in which each usable outcome is an analysis of its own. */
public final class RevManLayout implements Layout {
  private final Header header;
  private final ReadOptions options;
  private final Map<Role, Integer> roles;

  /** Whether to read RevMan Web's generic inverse variance outcomes, not the continuous ones. */
  private final boolean generic;

  public RevManLayout(Header header, RoleFinder finder, ReadOptions options) {
    this.header = header;
    this.options = options;
    generic =
        RevManExport.isWeb(header)
            && (finder.isNamed(Role.YI)
                || (!finder.hasAll(RoleFinder.ARMS) && header.hasKeys("givse")));
    List<Role> inputs = generic ? List.of(Role.YI, Role.SEI) : RoleFinder.ARMS;
    for (Role role : options.columns.keySet()) {
      if (role != Role.STUDY && !inputs.contains(role)) {
        throw new InvalidInputException(
            "This RevMan export is read from "
                + inputs
                + " alone. Remove "
                + Wording.column(role, options.columns.get(role))
                + ", or copy the rows and columns to analyse into a file of their own.");
      }
    }
    roles = finder.require(inputs);
  }

  public static boolean fits(Header header) {
    return RevManExport.isVersion5(header) || RevManExport.isWeb(header);
  }

  @Override
  public Map<Role, Integer> roles() {
    return roles;
  }

  @Override
  public Set<Integer> textColumns() {
    return RevManExport.columns(header);
  }

  /** An outcome may well be named "Total". */
  @Override
  public boolean marksSummaries() {
    return true;
  }

  @Override
  public Selection select(DataRows body, Optional<Integer> by, ReaderLog notes) {
    RevManExport export = new RevManExport(header, body);
    boolean bySubgroup = by.isPresent() && by.equals(export.subgroupColumn());
    List<RevManOutcome> outcomes = usableOutcomes(export, body, bySubgroup, notes);
    List<String> groups = new ArrayList<>();
    FirstFew pooled = new FirstFew();
    for (RevManOutcome outcome : outcomes) {
      String title = outcome.title();
      for (int row : outcome.rows) {
        String part =
            bySubgroup
                ? export.subgroup(outcome, row)
                : by.isPresent() ? body.text(by.get()).get(row) : "";
        groups.add(part == null ? null : part.isEmpty() ? title : title + " / " + part);
      }
      if (!bySubgroup
          && outcome.rows.stream().map(row -> export.subgroup(outcome, row)).distinct().count()
              > 1) {
        pooled.add(Wording.quote(title));
      }
    }
    export
        .subgroupColumn()
        .ifPresent(
            column ->
                notes.say(
                    "Subgroups are pooled in ",
                    pooled,
                    ". To keep them apart, give "
                        + Wording.quote(header.name(column))
                        + " to "
                        + Wording.BY
                        + "."));
    RevManEffects effects = new RevManEffects(header, body, roles, outcomes);
    return new Selection(
        effects.table(export, options.measure, notes),
        effects.rows(),
        outcomes.size() > 1 || by.isPresent()
            ? Optional.of(Collections.unmodifiableList(groups))
            : Optional.empty());
  }

  private List<RevManOutcome> usableOutcomes(
      RevManExport export, DataRows body, boolean bySubgroup, ReaderLog notes) {
    List<Role> spreads = generic ? List.of(Role.SEI) : List.of(Role.SD1I, Role.SD2I);
    IntPredicate hasSpread =
        row -> spreads.stream().anyMatch(role -> Math.abs(body.numbers(role)[row]) > 0);
    String excluded = bySubgroup ? "OVERALL_ONLY" : "SUBGROUP_ONLY";
    FirstFew inapplicable = new FirstFew();
    List<RevManOutcome> usable = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (RevManOutcome outcome : export.outcomes(hasSpread)) {
      Optional<String> reason = reasonToSkip(outcome, export, hasSpread);
      if (reason.isEmpty()) {
        Map<Boolean, List<Integer>> rowsByExclusion =
            outcome.rows.stream()
                .collect(
                    Collectors.partitioningBy(
                        row ->
                            Cells.key(export.cell("applicability", row))
                                .equals(Cells.key(excluded))));
        rowsByExclusion
            .get(true)
            .forEach(row -> inapplicable.addLine(body.line(row), body.label(row)));
        outcome.rows.clear();
        outcome.rows.addAll(rowsByExclusion.get(false));
        if (outcome.rows.isEmpty()) {
          reason =
              Optional.of(
                  "all its rows are "
                      + excluded
                      + (bySubgroup ? "" : "; give 'Subgroup' to " + Wording.BY));
        }
      }
      reason.ifPresentOrElse(
          why ->
              skipped.add("Skipped outcome " + Wording.quote(outcome.title()) + ": " + why + "."),
          () -> usable.add(outcome));
    }
    if (usable.isEmpty()) {
      throw new InvalidInputException(
          ("The RevMan export has no outcome to analyse. Export one with means, SDs and totals. "
                  + String.join(" ", skipped))
              .strip());
    }
    notes.say(
        "Read from the RevMan export: "
            + Wording.quoteAll(usable.stream().map(RevManOutcome::title).toList())
            + (RevManExport.isVersion5(header) ? ", without the summary rows." : "."));
    skipped.forEach(notes::say);
    notes.say("Left out as " + excluded + ": ", inapplicable, ".");
    return usable;
  }

  private Optional<String> reasonToSkip(
      RevManOutcome outcome, RevManExport export, IntPredicate hasSpread) {
    if (outcome.rows.isEmpty()) {
      return Optional.of("it has no studies");
    }
    if (!outcome.dataType.isEmpty() && !Cells.key(outcome.dataType).startsWith("con")) {
      return Optional.of("its data type is " + outcome.dataType + ", not continuous");
    }
    if (outcome.rows.stream().anyMatch(hasSpread::test)) {
      return Optional.empty();
    }
    if (generic) {
      return Optional.of("it has no generic inverse variance data");
    }
    return Optional.of(
        outcome.rows.stream().anyMatch(row -> export.number("givse", row) > 0)
            ? "it has generic inverse variance data, which "
                + Wording.column(Role.YI, "GIV Mean")
                + " reads"
            : "it has no means with SDs");
  }
}
