package org.bdmeta.cli;

import java.nio.file.Path;
import java.util.List;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.HtmlReport;

/** R's write_report(). */
final class ReportCommand extends Subcommand {
  private final Flag<Path> path = flags.file();
  private final Flag<Path> out = flags.requiredFile("--out FILE.html", "The page to write.");
  private final Flag<List<String>> methodNames =
      AnalysisOptions.methodsFlag(flags, "those that suit each analysis");
  private final Flag<Integer> runs =
      flags.one("--runs N", Integer.class, "Of each analysis's simulation; 0 for none.");
  private final AnalysisOptions options = new AnalysisOptions(flags);
  private final ReaderOptions reading = new ReaderOptions(flags);

  ReportCommand() {
    super("Write one web page on an analysis, or on a whole review.");
  }

  @Override
  void run(Terminal terminal) {
    MetaAnalysis analysis = options.analysis();
    StudyInput input = StudyInput.read(reading.reader().withWholeReview(), path.get(), terminal);
    // The page is handed to others, so it names none of the user's folders.
    HtmlReport report =
        HtmlReport.of(input.file(), input.name())
            .withAnalysis(analysis)
            .withOptions(flags.givenBut(List.of(path, out)));
    report =
        methodNames.isGiven() ? report.withMethods(Method.parseAll(methodNames.get())) : report;
    report = runs.isGiven() ? report.withRuns(runs.get()) : report;
    report = options.threads.isGiven() ? report.withThreads(options.threads.get()) : report;
    report.write(out.get(), terminal.progress());
    terminal.messages().println("Wrote " + out.get() + ".");
  }
}
