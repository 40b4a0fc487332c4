package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import org.bdmeta.data.Groups;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.Table;

/** Requests that are answered with rows of methods and terms. */
final class Comparisons {
  private Comparisons() {}

  static void addTo(Operations operations) {
    operations
        .add("compare", Comparisons::compare)
        .addWithProgress("compare_groups", Comparisons::byGroup)
        .addWithProgress("leave_one_out", Comparisons::leaveOneOut);
  }

  static Message compare(Message request) {
    List<Method> methods = Inputs.methods(request);
    StudyTable table = Inputs.table(request);
    return reply(Inputs.analysis(request).compare(table.toStudies(), methods), table);
  }

  /** Groups come and go as numbers, so that R can give them back in the user's own type. */
  static Message byGroup(Message request, Progress progress) {
    List<Method> methods = Inputs.methods(request);
    String[] keys = new String[request.integer("groups")];
    Arrays.setAll(keys, group -> Integer.toString(group + 1));
    StudyTable table = Inputs.table(request);
    Groups groups = Inputs.groups(request, table, keys);
    List<ComparisonRow> rows = Inputs.analysis(request).compare(groups, methods, progress);
    return reply(rows, table)
        .putNumbers(
            "group", rows, row -> row.group() == null ? Double.NaN : Integer.parseInt(row.group()));
  }

  static Message leaveOneOut(Message request, Progress progress) {
    StudyTable table = Inputs.table(request);
    List<ComparisonRow> rows =
        Inputs.analysis(request).leaveOneOut(table.toStudies(), Inputs.method(request), progress);
    return reply(rows, table).putText("study", rows, ComparisonRow::group);
  }

  private static Message reply(List<ComparisonRow> rows, StudyTable table) {
    return Tables.toMessage(Table.ofComparison(rows)).putMeasure(table.measure());
  }
}
