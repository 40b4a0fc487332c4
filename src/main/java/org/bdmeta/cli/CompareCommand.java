package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Fit several methods to the studies in a file. --plot draws a forest plot.",
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "CSV, TSV or xlsx; - for standard input.")
  Path path;

  @Mixin final SharedOptions options = new SharedOptions();
  @Mixin final ReaderOptions reading = new ReaderOptions();

  private final Terminal terminal;

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    MetaAnalysis analysis = options.analysis();
    List<Method> methods = options.methods();
    StudyFile file = read();
    if (file.groups().isPresent()) {
      Groups groups = file.table().groupBy(file.groups().get());
      List<ComparisonRow> rows = analysis.compare(groups, methods, terminal.progress());
      deliver(
          rows,
          Table.ofGroups(rows),
          file.table().measure(),
          () -> Plot.forest(analysis, groups, methods));
    } else {
      Studies studies = file.table().toStudies();
      List<ComparisonRow> rows = analysis.compare(studies, methods);
      deliver(
          rows,
          Table.ofComparison(rows),
          studies.measure(),
          () -> Plot.forest(analysis, studies, methods));
    }
    return ExitCode.OK;
  }

  private StudyFile read() {
    StudyReader reader = reading.reader();
    StudyFile file =
        path.toString().equals("-")
            ? reader.read(terminal.in(), "standard input")
            : reader.read(path);
    file.messages().forEach(terminal.messages()::println);
    file.warnings().forEach(warning -> terminal.messages().println("Warning: " + warning));
    return file;
  }

  private void deliver(
      List<ComparisonRow> rows, Table table, Optional<Measure> measure, Supplier<Plot> plot)
      throws IOException {
    if (rows.stream().allMatch(row -> Double.isNaN(row.coefficient().estimate()))) {
      throw new InvalidInputException("Nothing could be fitted. " + rows.get(0).note());
    }
    options.deliver(
        table,
        () -> Report.withDefaults().comparison(table, options.level, measure),
        plot,
        terminal.results());
  }
}
