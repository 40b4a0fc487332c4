package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.bdmeta.estimate.WaldTest;
import org.bdmeta.r.wire.Message;

/** Studies and options, to and from a message. Columns are named by their roles. */
final class Inputs {
  static final List<Role> NUMERIC =
      Arrays.stream(Role.values()).filter(role -> role != Role.STUDY).toList();

  /** Roles that state an effect's precision in another way than sei and vi do. */
  static final List<Role> REPORTED = List.of(Role.CI_LB, Role.CI_UB, Role.SE_RATIO);

  private static final List<String> FIELDS = NUMERIC.stream().map(Role::toString).toList();

  private Inputs() {}

  static StudyTable table(Message request) {
    return table(request, hasEveryPrecision(request) ? REPORTED : List.of());
  }

  static StudyTable table(Message request, List<Role> unused) {
    StudyTable table = StudyTable.empty();
    for (int i = 0; i < FIELDS.size(); i++) {
      if (request.has(FIELDS.get(i)) && !unused.contains(NUMERIC.get(i))) {
        table = table.with(NUMERIC.get(i), request.numbers(FIELDS.get(i)));
      }
    }
    if (request.has("study")) {
      table = table.withLabels(request.texts("study"));
    }
    if (request.has("subgroup")) {
      table = table.withSubgroups(Arrays.asList(request.texts("subgroup")));
    }
    if (request.has("measure")) {
      table = table.withMeasure(Measure.parse(request.text("measure")));
    }
    table = request.has("no_intercept") ? table.withoutIntercept() : table;
    return Facts.addTo(Moderators.addTo(table, request), request);
  }

  /** Then limits add nothing, and in a data frame they may be of any level or scale. */
  private static boolean hasEveryPrecision(Message request) {
    String precision = request.has("sei") ? "sei" : "vi";
    if (!request.has(precision) || !request.has("ci.lb")) {
      return request.has(precision);
    }
    double[] given = request.numbers(precision);
    double[] limits = request.numbers("ci.lb");
    return IntStream.range(0, given.length)
        .noneMatch(row -> Double.isNaN(given[row]) && !Double.isNaN(limits[row]));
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
    if (request.has("test")) {
      analysis = analysis.withTest(WaldTest.parse(request.text("test")));
    }
    analysis = request.has("seed") ? analysis.withSeed(request.seed()) : analysis;
    analysis = request.has("B") ? analysis.withReplicates(request.integer("B")) : analysis;
    analysis = request.has("details") ? analysis.withDetails() : analysis;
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
    return analysis(request).fit(table(request).usableStudies(), method);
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

  /** Adds yi, sei, any df and each row's measure to the reply. Refuses an impossible value. */
  static Message effectSizes(StudyTable table, Message reply) {
    List<EffectSize> sizes = table.effectSizes();
    reply
        .putNumbers("yi", sizes, EffectSize::effect)
        .putNumbers("sei", sizes, EffectSize::standardError);
    if (!table.has(Role.YI) || sizes.stream().anyMatch(size -> size.degreesOfFreedom() > 0)) {
      reply.putNumbers("df", sizes, EffectSize::degreesOfFreedom);
    }
    return Facts.put(table.withEffects(), reply);
  }
}
