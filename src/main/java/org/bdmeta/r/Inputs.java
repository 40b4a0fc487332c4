package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import org.bdmeta.data.EffectSize;
import org.bdmeta.data.Groups;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Likelihood;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;

/** Studies and options, to and from a message. Columns are named by their roles. */
final class Inputs {
  private static final List<Role> NUMERIC =
      Arrays.stream(Role.values()).filter(role -> role != Role.STUDY).toList();

  private Inputs() {}

  static StudyTable table(Message request) {
    StudyTable table = StudyTable.empty();
    for (Role role : NUMERIC) {
      String name = role.toString();
      table = request.has(name) ? table.with(role, request.numbers(name)) : table;
    }
    if (request.has("study")) {
      table = table.withLabels(request.texts("study"));
    }
    if (request.has("moderators")) {
      double[] byColumn = request.numbers("design");
      int start = 0;
      for (String name : request.names("moderators")) {
        table =
            table.withModerator(name, Arrays.copyOfRange(byColumn, start, start + table.size()));
        start += table.size();
      }
    }
    table = request.has("no_intercept") ? table.withoutIntercept() : table;
    return request.has("measure")
        ? table.withMeasure(Measure.parse(request.text("measure")))
        : table;
  }

  static Studies studies(Message request) {
    return table(request).toStudies();
  }

  /** "by" holds each row's place, from 1, among the keys. */
  static Groups groups(Message request, StudyTable table, String[] keys) {
    double[] places = request.numbers("by");
    String[] rowKeys = new String[places.length];
    Arrays.setAll(rowKeys, row -> Double.isNaN(places[row]) ? null : keys[(int) places[row] - 1]);
    return table.groupBy(Arrays.asList(rowKeys));
  }

  static MetaAnalysis analysis(Message request) {
    MetaAnalysis analysis =
        MetaAnalysis.withDefaults()
            .withLevel(request.number("level"))
            .withLikelihood(Likelihood.parse(request.text("likelihood")));
    return request.has("threads") ? analysis.withThreads(request.integer("threads")) : analysis;
  }

  static List<Method> methods(Message request) {
    return Method.parseAll(request.names("methods"));
  }

  static Method method(Message request) {
    return Method.parse(request.text("method"));
  }

  static Fit fit(Message request) {
    Method method = method(request);
    return analysis(request).fit(studies(request), method);
  }

  static Message columns(StudyTable table) {
    Message reply = new Message();
    if (table.has(Role.STUDY)) {
      String[] labels = new String[table.size()];
      Arrays.setAll(labels, table::label);
      reply.put("study", labels);
    }
    NUMERIC.stream()
        .filter(table::has)
        .forEach(role -> reply.put(role.toString(), table.column(role)));
    return reply;
  }

  /** Adds yi, sei and df to the reply. */
  static Message effectSizes(StudyTable table, Message reply) {
    List<EffectSize> sizes = table.effectSizes();
    return reply
        .putNumbers("yi", sizes, EffectSize::effect)
        .putNumbers("sei", sizes, EffectSize::standardError)
        .putNumbers("df", sizes, EffectSize::degreesOfFreedom)
        .putMeasure(table.measure());
  }
}
