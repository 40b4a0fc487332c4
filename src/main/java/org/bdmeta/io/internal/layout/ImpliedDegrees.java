package org.bdmeta.io.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bdmeta.data.EffectSize;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.table.DataRows;

/**
 * Recovers the degrees of freedom that metafor's escalc leaves out. They follow from the summaries
 * beside the effects, once those are shown to be what the effects were computed from.
 */
final class ImpliedDegrees {
  /** In standard errors; leaves room for effects that were saved rounded. */
  private static final double TOLERANCE = 0.02;

  private final Map<Role, Integer> summaries = new EnumMap<>(Role.class);
  private final List<Measure> measures = new ArrayList<>();

  ImpliedDegrees(RoleFinder finder, Map<Role, Integer> roles, Optional<Measure> given) {
    if (!roles.containsKey(Role.YI) || roles.containsKey(Role.DF)) {
      return;
    }
    for (Measure measure : given.map(List::of).orElse(List.of(Measure.values()))) {
      List<Role> needed = measure.summaries();
      if (!needed.isEmpty()
          && needed.stream().allMatch(role -> finder.preferred(role).size() == 1)) {
        measures.add(measure);
        needed.forEach(role -> summaries.put(role, finder.preferred(role).get(0)));
      }
    }
  }

  Set<Integer> columns() {
    return Set.copyOf(summaries.values());
  }

  StudyTable addTo(StudyTable table, DataRows body, int[] rows, ReaderLog notes) {
    if (measures.isEmpty()) {
      return table;
    }
    String obstacle = "the summaries beside them do not reproduce them in every row.";
    try {
      StudyTable parsed = StudyTable.empty();
      for (Map.Entry<Role, Integer> entry : summaries.entrySet()) {
        parsed =
            parsed.with(
                entry.getKey(),
                body.parse(entry.getValue(), rows, DataRows.counts(entry.getKey()), notes));
      }
      Optional<StudyTable> completed = complete(table, body.locate(parsed, rows, summaries), notes);
      if (completed.isPresent()) {
        return completed.get();
      }
    } catch (InvalidInputException e) {
      // The effects themselves are still good for every method that needs no df.
      obstacle = "the summaries beside them cannot be used. " + e.getMessage();
    }
    notes.say("The file's effects are used without degrees of freedom, since " + obstacle);
    return table;
  }

  private Optional<StudyTable> complete(StudyTable table, StudyTable parsed, ReaderLog notes) {
    Optional<Measure> closest =
        measures.stream()
            .map(measure -> Map.entry(measure, largestGap(table, parsed, measure)))
            .filter(entry -> entry.getValue() <= TOLERANCE)
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    return closest.map(
        measure -> {
          notes.say(
              "The summaries reproduce the effects as "
                  + measure
                  + ", so they give the degrees of freedom.");
          double[] df =
              parsed.withMeasure(measure).effectSizes().stream()
                  .mapToDouble(EffectSize::degreesOfFreedom)
                  .toArray();
          return table.withMeasure(measure).with(Role.DF, df);
        });
  }

  /** NaN if a row has an effect but no summaries, since it would be dropped for lack of df. */
  private static double largestGap(StudyTable table, StudyTable parsed, Measure measure) {
    List<EffectSize> computed = parsed.withMeasure(measure).effectSizes();
    double[] effects = table.column(Role.YI);
    double[] errors =
        table.has(Role.SEI)
            ? table.column(Role.SEI)
            : Arrays.stream(table.column(Role.VI)).map(Math::sqrt).toArray();
    double largest = 0;
    for (int row = 0; row < effects.length; row++) {
      if (!Double.isNaN(effects[row] + errors[row])) {
        EffectSize size = computed.get(row);
        double gap = Math.abs(size.effect() - effects[row]);
        // Satterthwaite's df belong to the unpooled variance alone.
        if (measure == Measure.MD) {
          gap = Math.max(gap, Math.abs(size.standardError() - errors[row]));
        }
        largest = Math.max(largest, gap / size.standardError());
      }
    }
    return largest;
  }
}
