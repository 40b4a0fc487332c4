package org.bdmeta.r;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bdmeta.estimate.Progress;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;
import org.bdmeta.r.wire.Message;
import org.bdmeta.report.HtmlReport;

/** The HTML report, of a file or of studies that R sends. */
final class Reports {
  private Reports() {}

  static Message write(Message request, Progress progress) {
    String name = request.text("name");
    List<String> warnings = List.of();
    HtmlReport report;
    if (request.has("file")) {
      StudyFile file = Reading.file(request, reader -> forReport(reader, request));
      warnings = file.warnings();
      report = HtmlReport.of(file, name);
    } else {
      report = HtmlReport.of(Inputs.table(request), name);
      report = request.has("by") ? report.withGroups(groupOfEachRow(request)) : report;
    }
    report = report.withAnalysis(Inputs.analysis(request)).withOptions(request.names("typed"));
    report = request.has("methods") ? report.withMethods(Inputs.methods(request)) : report;
    report = request.has("runs") ? report.withRuns(request.integer("runs")) : report;
    report = request.has("threads") ? report.withThreads(request.integer("threads")) : report;
    report.write(Path.of(request.text("out")), progress);
    return new Message().put("warnings", warnings);
  }

  private static StudyReader forReport(StudyReader given, Message request) {
    StudyReader whole = given.withWholeReview();
    StudyReader grouped = request.optionalText("by.header").map(whole::withGroups).orElse(whole);
    return request.has("mods.headers")
        ? grouped.withModerators(request.names("mods.headers"))
        : grouped;
  }

  private static List<String> groupOfEachRow(Message request) {
    String[] keys = request.texts("keys");
    return Arrays.stream(request.numbers("by"))
        .mapToObj(place -> Double.isNaN(place) ? null : keys[(int) place - 1])
        .toList();
  }
}
