package org.bdmeta.io.internal.revman;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bdmeta.data.EffectSize;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.DataRows;
import org.bdmeta.io.internal.table.Header;

/** Makes one table of the studies of RevMan outcomes, each outcome on its own effect measure. */
final class RevManEffects {
  private static final Set<Role> SPREADS = Set.of(Role.SD1I, Role.SD2I, Role.SEI);

  private final Header header;
  private final DataRows body;
  private final Map<Role, Integer> roles;
  private final List<RevManOutcome> outcomes;
  private final int[] rows;

  RevManEffects(
      Header header, DataRows body, Map<Role, Integer> roles, List<RevManOutcome> outcomes) {
    this.header = header;
    this.body = body;
    this.roles = roles;
    this.outcomes = outcomes;
    rows =
        outcomes.stream().flatMap(outcome -> outcome.rows.stream()).mapToInt(row -> row).toArray();
  }

  int[] rows() {
    return rows;
  }

  StudyTable table(RevManExport export, Optional<Measure> given, ReaderLog notes) {
    StudyTable inputs = inputs(notes);
    if (given.isPresent() || roles.containsKey(Role.YI)) {
      return given.map(inputs::withMeasure).orElse(inputs);
    }
    FirstFew standardised = new FirstFew();
    FirstFew unstated = new FirstFew();
    FirstFew contradicted = new FirstFew();
    for (RevManOutcome outcome : outcomes) {
      String title = Wording.quote(outcome.title());
      if (outcome.measure() == Measure.SMD) {
        standardised.add(title);
      } else if (outcome.rows.stream().anyMatch(row -> contradictsMeanDifference(export, row))) {
        contradicted.add(title);
      } else if (outcome.effectMeasure.isEmpty()) {
        unstated.add(title);
      }
    }
    String cure = ". For standardised ones, add " + Wording.measure(Measure.SMD) + ".";
    notes.say("As in RevMan, the measure is SMD for ", standardised, ".");
    notes.say(
        "The file names no effect measure, so mean differences are used for ", unstated, cure);
    notes.warn(
        "Mean differences are used, but RevMan's own estimates are something else, in ",
        contradicted,
        cure);
    return outcomes.stream().map(RevManOutcome::measure).distinct().count() == 1
        ? inputs.withMeasure(outcomes.get(0).measure())
        : onOwnMeasures(inputs);
  }

  /** RevMan Web's column Mean holds the estimate it computed, or 0 if it computed none. */
  private boolean contradictsMeanDifference(RevManExport export, int row) {
    double estimate = export.number("mean", row);
    double difference = body.numbers(Role.M1I)[row] - body.numbers(Role.M2I)[row];
    return estimate != 0 && Math.abs(estimate - difference) > 0.005 + 0.001 * Math.abs(difference);
  }

  /** RevMan writes 0 in cells that nobody filled, so here a 0 is a gap and not an error. */
  private StudyTable inputs(ReaderLog notes) {
    StudyTable table = StudyTable.empty();
    FirstFew gaps = new FirstFew();
    for (Role role : roles.keySet()) {
      if (role == Role.STUDY) {
        continue;
      }
      double[] values = body.numbers(role, rows);
      for (int i = 0; i < rows.length; i++) {
        boolean tooFew = DataRows.counts(role) && (values[i] == 0 || values[i] == 1);
        if (tooFew || (SPREADS.contains(role) && values[i] == 0)) {
          gaps.add(
              "line "
                  + body.line(rows[i])
                  + " ("
                  + Wording.quote(Objects.requireNonNullElse(body.label(rows[i]), ""))
                  + ", where "
                  + Wording.quote(header.name(roles.get(role)))
                  + " is "
                  + (int) values[i]
                  + ")");
          values[i] = Double.NaN;
        }
      }
      table = table.with(role, values);
    }
    notes.warn(
        "Not estimable, so left out: ", gaps, ". Correct the cells to include these studies.");
    return body.locate(table, rows, roles);
  }

  /** A table has one measure, so where the outcomes differ it holds the effects themselves. */
  private StudyTable onOwnMeasures(StudyTable arms) {
    List<EffectSize> raw = arms.withMeasure(Measure.MD).effectSizes();
    List<EffectSize> standardised = arms.withMeasure(Measure.SMD).effectSizes();
    List<EffectSize> sizes = new ArrayList<>();
    for (RevManOutcome outcome : outcomes) {
      List<EffectSize> own = outcome.measure() == Measure.SMD ? standardised : raw;
      sizes.addAll(own.subList(sizes.size(), sizes.size() + outcome.rows.size()));
    }
    StudyTable table =
        StudyTable.empty()
            .with(Role.YI, sizes.stream().mapToDouble(EffectSize::effect).toArray())
            .with(Role.SEI, sizes.stream().mapToDouble(EffectSize::standardError).toArray())
            .with(Role.DF, sizes.stream().mapToDouble(EffectSize::degreesOfFreedom).toArray());
    return body.locate(table, rows, Map.of());
  }
}
