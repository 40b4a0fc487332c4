package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.bdmeta.data.internal.Prose;

/**
 * What there is to say about some rows of an analysis. Rows with the same story share a sentence.
 */
final class InputWarnings {
  static final String ZERO_SD = "One arm has an SD of 0, which may stand for a missing value";

  private static final String LEFT_OUT = "Left out, since ";
  private static final String NO_TOTAL =
      "RevMan shows no total for this outcome, and its subgroups or rows may share participants."
          + " Use this total only if they do not.";

  private InputWarnings() {}

  /** The rows at these positions that are left out for a missing value, by their labels. */
  static List<String> dropped(AnalysisRows analysis, int[] positions, IntPredicate isKept) {
    List<String> labels = new ArrayList<>();
    for (int at : positions) {
      if (!isKept.test(at)
          && (analysis.isUsable(at)
              || (analysis.remark(at) == null && statedReason(analysis, at).isEmpty()))) {
        labels.add(analysis.source.table().label(analysis.rows[at]));
      }
    }
    return List.copyOf(labels);
  }

  static String reason(AnalysisRows analysis, int at) {
    if (analysis.isUsable(at)) {
      return "a moderator is missing";
    }
    return Optional.ofNullable(analysis.remark(at))
        .or(() -> statedReason(analysis, at))
        .orElse("a value is missing");
  }

  /** A row's warning that it was left out, which survives where its values became NaN. */
  static String leftOut(String reason) {
    return LEFT_OUT + reason + ".";
  }

  private static Optional<String> statedReason(AnalysisRows analysis, int at) {
    return analysis
        .source
        .table()
        .rowWarning(analysis.rows[at])
        .filter(warning -> warning.startsWith(LEFT_OUT))
        .map(warning -> warning.substring(LEFT_OUT.length(), warning.length() - 1));
  }

  static Optional<String> droppedNote(List<String> dropped) {
    return dropped.isEmpty()
        ? Optional.empty()
        : Optional.of("Dropped for a missing value: " + Prose.firstFew(dropped) + ".");
  }

  static List<String> of(AnalysisRows analysis, int[] positions) {
    StudyTable table = analysis.source.table();
    List<String> warnings = new ArrayList<>(table.warnings());
    if (analysis.choice.warning() != null) {
      warnings.add(analysis.choice.warning());
    }
    if (analysis.hasRemarks()) {
      warnings.addAll(ofRemarks(analysis, positions));
    }
    if (table.facts().rowWarnings != null) {
      warnings.addAll(ofRows(analysis, positions));
    }
    return warnings;
  }

  static List<String> ofRemarks(AnalysisRows analysis, int[] positions) {
    Map<String, List<String>> studies = new LinkedHashMap<>();
    for (int at : positions) {
      String remark = analysis.remark(at);
      if (remark != null) {
        studies
            .computeIfAbsent(
                analysis.isUsable(at) ? remark : LEFT_OUT + remark, key -> new ArrayList<>())
            .add(analysis.source.table().name(analysis.rows[at]));
      }
    }
    return Prose.firstFewSentences(
        studies.entrySet().stream()
            .map(entry -> entry.getKey() + ": " + Prose.firstFew(entry.getValue()) + ".")
            .toList());
  }

  private static List<String> ofRows(AnalysisRows analysis, int[] positions) {
    String[] texts = analysis.source.table().facts().rowWarnings;
    return Prose.firstFewSentences(
        Arrays.stream(positions)
            .mapToObj(at -> texts[analysis.rows[at]])
            .filter(Objects::nonNull)
            .distinct()
            .toList());
  }

  /** What concerns the total alone, and not its subgroups. */
  static void addOfTotal(Studies total, List<String> warnings) {
    StudyTable table = total.table();
    if (total.size() > 1
        && table.revManAnalysis(total.row(0)).filter(a -> !a.showsTotal()).isPresent()) {
      warnings.add(NO_TOTAL);
    }
    if (total.hasSubgroups()) {
      List<String> outside = new ArrayList<>();
      for (int study = 0; study < total.size(); study++) {
        int row = total.row(study);
        if (table.subgroup(row).isEmpty() && table.membership(row) == Membership.BOTH) {
          outside.add(table.label(row));
        }
      }
      if (!outside.isEmpty()) {
        warnings.add("In the total but in no subgroup: " + Prose.firstFew(outside) + ".");
      }
    }
  }

  /** For the rows at these positions, which lack their df or their η. */
  static String withoutDegrees(AnalysisRows analysis, int[] lost) {
    StudyTable table = analysis.source.table();
    String columns =
        Arrays.stream(lost)
            .mapToObj(at -> Double.isNaN(analysis.degreesOfFreedom(at)) ? Role.DF : Role.ETA)
            .distinct()
            .map(table::describe)
            .collect(Collectors.joining(" or "));
    return "Left out of BD and BDH, since "
        + columns
        + " is missing: "
        + Prose.firstFew(
            Arrays.stream(lost).mapToObj(at -> table.label(analysis.rows[at])).toList())
        + ".";
  }
}
