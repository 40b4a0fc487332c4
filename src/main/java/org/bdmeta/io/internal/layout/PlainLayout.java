package org.bdmeta.io.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.DataRows;
import org.bdmeta.io.internal.table.Header;
import org.bdmeta.io.internal.table.ReadOptions;

/** One row per study, with effects, the summaries of two arms, or correlations. */
public final class PlainLayout implements Layout {
  private static final List<Role> EFFECTS = List.of(Role.YI, Role.SEI, Role.VI);

  private final Header header;
  private final RoleFinder finder;
  private final Optional<Measure> measure;
  private final Map<Role, Integer> roles;
  private final ImpliedDegrees impliedDegrees;

  public PlainLayout(Header header, RoleFinder finder, ReadOptions options) {
    this.header = header;
    this.finder = finder;
    measure = options.measure;
    List<Role> inputs = new ArrayList<>(summaries().orElseGet(() -> List.of(Role.YI, precision())));
    for (Role role : List.of(Role.DF, Role.ETA)) {
      // Beside effects that are not used, these describe those effects.
      if (finder.isNamed(role)
          || (finder.has(role) && (inputs.contains(Role.YI) || !finder.has(Role.YI)))) {
        inputs.add(role);
      }
    }
    roles = finder.require(inputs);
    impliedDegrees = new ImpliedDegrees(finder, roles, measure);
  }

  /** The summaries to compute the effects from; empty if the file's own effects are to be used. */
  private Optional<List<Role>> summaries() {
    if (EFFECTS.stream().anyMatch(finder::isNamed)) {
      return Optional.empty();
    }
    if (measure.isPresent()) {
      return measure
          .map(Measure::summaries)
          .filter(needed -> !needed.isEmpty() && (finder.hasAll(needed) || !finder.has(Role.YI)));
    }
    List<List<Role>> kinds = List.of(RoleFinder.ARMS, RoleFinder.CORRELATIONS);
    Optional<List<Role>> named =
        kinds.stream().filter(kind -> kind.stream().anyMatch(finder::isNamed)).findFirst();
    if (named.isPresent() || hasComputedEffects()) {
      return named;
    }
    if (finder.hasAll(RoleFinder.ARMS)) {
      return Optional.of(RoleFinder.ARMS);
    }
    if (finder.hasEffectAndPrecision()) {
      return Optional.empty();
    }
    // If nothing is complete, the error should ask for what the file comes closest to.
    if (!finder.hasAll(RoleFinder.CORRELATIONS) && RoleFinder.ARMS.stream().anyMatch(finder::has)) {
      return Optional.of(RoleFinder.ARMS);
    }
    return finder.has(Role.RI) ? Optional.of(RoleFinder.CORRELATIONS) : Optional.empty();
  }

  private boolean hasComputedEffects() {
    return finder.hasEffectAndPrecision()
        && finder.preferred(Role.YI).stream()
            .map(header::key)
            .anyMatch(ColumnNames.COMPUTED_EFFECTS::contains);
  }

  private Role precision() {
    if (finder.isNamed(Role.SEI) != finder.isNamed(Role.VI)) {
      return finder.isNamed(Role.SEI) ? Role.SEI : Role.VI;
    }
    if (finder.has(Role.YI) && finder.has(Role.SEI) && finder.has(Role.VI)) {
      throw new InvalidInputException(
          "The file has both standard errors and variances. Choose one, with either "
              + option(Role.SEI)
              + " or "
              + option(Role.VI)
              + ".");
    }
    return finder.has(Role.VI) ? Role.VI : Role.SEI;
  }

  private String option(Role role) {
    return Wording.column(role, header.name(finder.preferred(role).get(0)));
  }

  @Override
  public Map<Role, Integer> roles() {
    return roles;
  }

  @Override
  public Set<Integer> textColumns() {
    return impliedDegrees.columns();
  }

  @Override
  public Selection select(DataRows body, Optional<Integer> by, ReaderLog notes) {
    int[] rows = IntStream.range(0, body.size()).toArray();
    StudyTable table = measure.map(StudyTable.empty()::withMeasure).orElse(StudyTable.empty());
    for (Role role : roles.keySet()) {
      boolean optional = role == Role.DF || role == Role.ETA;
      if (optional && Arrays.stream(body.numbers(role)).allMatch(Double::isNaN)) {
        notes.say(
            "Column "
                + Wording.quote(header.name(roles.get(role)))
                + " is empty, so it is not used.");
      } else if (role != Role.STUDY) {
        table = table.with(role, body.numbers(role));
      }
    }
    if (!roles.containsKey(Role.YI) && finder.hasEffectAndPrecision()) {
      notes.say(
          "The effects are computed from the summaries. To use those in the file instead, add "
              + option(Role.YI)
              + ".");
    }
    for (Role role : List.of(Role.DF, Role.ETA)) {
      if (finder.has(role) && !roles.containsKey(role)) {
        notes.say(
            "The file's "
                + role
                + " belongs to effects that are not used. To use it all the same, add "
                + option(role)
                + ".");
      }
    }
    warnOfSumInLastRow(body, notes);
    return new Selection(
        body.locate(impliedDegrees.addTo(table, body, rows, notes), rows, roles),
        rows,
        by.map(column -> body.text(column).at(rows)));
  }

  /** Finds a row of totals whatever its label, and in whatever language. */
  private void warnOfSumInLastRow(DataRows body, ReaderLog notes) {
    int last = body.size() - 1;
    List<double[]> sizes =
        roles.keySet().stream().filter(DataRows::counts).map(body::numbers).toList();
    if (last >= 3
        && !sizes.isEmpty()
        && sizes.stream()
            .allMatch(n -> n[last] == Arrays.stream(n, 0, last).filter(Double::isFinite).sum())) {
      notes.warn(
          body.place(last)
              + ": the sample size is the sum of those above it. If this row is a total, remove"
              + " it.");
    }
  }
}
