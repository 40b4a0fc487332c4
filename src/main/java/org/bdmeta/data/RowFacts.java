package org.bdmeta.data;

import java.util.List;
import org.bdmeta.data.StudyTable.GivenScale;

/**
 * What a table knows of its rows besides their numbers; null where it was not told. Never changed
 * once its table is handed out.
 */
final class RowFacts {
  String[] labels;
  int[] lines;
  Measure measure;
  Measure[] rowMeasures;
  GivenScale givenScale;
  double confidenceLevel = 0.95;
  boolean fillsFromSummaries;
  boolean intercept = true;
  String[] subgroups;
  Membership[] memberships;
  RevManAnalysis[] revManAnalyses;
  List<String> warnings = List.of();
  String[] rowWarnings;

  RowFacts copy() {
    RowFacts copy = new RowFacts();
    copy.labels = labels;
    copy.lines = lines;
    copy.measure = measure;
    copy.rowMeasures = rowMeasures;
    copy.givenScale = givenScale;
    copy.confidenceLevel = confidenceLevel;
    copy.fillsFromSummaries = fillsFromSummaries;
    copy.intercept = intercept;
    copy.subgroups = subgroups;
    copy.memberships = memberships;
    copy.revManAnalyses = revManAnalyses;
    copy.warnings = warnings;
    copy.rowWarnings = rowWarnings;
    return copy;
  }
}
