package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/** Each row's effect, standard error and df, without pooling them. */
final class EffectSizes {
  private static final List<Role> NOT_SUMMARIES =
      Inputs.NUMERIC.stream().filter(role -> !Definitions.SUMMARIES.contains(role)).toList();

  private EffectSizes() {}

  static void addTo(Operations operations) {
    operations
        .add("effects", request -> Inputs.effectSizes(Inputs.table(request), new Message()))
        .add("effect_sizes", EffectSizes::compute)
        .add("size_sums", SizeSums::check);
  }

  /**
   * "spent" names the columns that no longer describe yi, and "needed" those that methods read
   * beside it.
   */
  private static Message compute(Message request) {
    StudyTable table = request.has("whole") ? afresh(request) : Inputs.table(request);
    table = request.has("level") ? table.withConfidenceLevel(request.number("level")) : table;
    StudyTable settled = table.withEffects();
    List<String> warnings = new ArrayList<>(settled.warnings());
    IntStream.range(0, settled.size())
        .forEach(
            row ->
                settled
                    .rowWarning(row)
                    .filter(text -> !request.has("fact.warning"))
                    .ifPresent(text -> warnings.add(settled.label(row) + ": " + text)));
    Stream<Role> needed = table.has(Role.AI) ? Definitions.SUMMARIES.stream() : Stream.empty();
    return Inputs.effectSizes(table, new Message())
        .putText("spent", Inputs.REPORTED.stream().filter(table::has).toList(), Role::toString)
        .putText("needed", needed.filter(table::has).toList(), Role::toString)
        .put("table.warnings", settled.warnings())
        .put("messages", table.effectWarnings())
        .put("warnings", warnings);
  }

  /** A whole data frame's effects come from its summaries, if it has any that give effects. */
  private static StudyTable afresh(Message request) {
    if (Facts.areRevMans(request) && request.has("yi") && request.has("sei")) {
      return withoutComputedEffects(Inputs.table(request, List.of(Role.DF)));
    }
    StudyTable summaries = Inputs.table(request, NOT_SUMMARIES);
    try {
      // Groups check the columns at once, but their values only later.
      summaries.groupBy(Collections.nCopies(summaries.size(), ""));
      return summaries;
    } catch (InvalidInputException lacking) {
      boolean isReported = Inputs.REPORTED.stream().map(Role::toString).anyMatch(request::has);
      return request.has("yi") && isReported ? Inputs.table(request) : summaries;
    }
  }

  /** In a review, some outcomes have only their effects. */
  private static StudyTable withoutComputedEffects(StudyTable table) {
    double[] effects = table.column(Role.YI);
    for (Role role : List.of(Role.M1I, Role.AI)) {
      double[] summaries = table.has(role) ? table.column(role) : new double[0];
      IntStream.range(0, summaries.length)
          .filter(row -> !Double.isNaN(summaries[row]))
          .forEach(row -> effects[row] = Double.NaN);
    }
    return table.with(Role.YI, effects).withSummariesForMissingEffects();
  }
}
