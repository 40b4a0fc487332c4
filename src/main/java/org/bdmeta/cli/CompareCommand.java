package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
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
      String[] keys =
          IntStream.range(0, groups.size()).mapToObj(groups::key).toArray(String[]::new);
      Table table = Table.ofGroups(checked(analysis.compare(groups, methods, terminal.progress())));
      options.deliver(
          table,
          () -> text(table, file, keys, groups::studies),
          () -> Plot.forest(analysis, groups, methods),
          terminal.results());
    } else {
      Studies studies = file.table().toStudies();
      Table table = Table.ofComparison(checked(analysis.compare(studies, methods)));
      options.deliver(
          table,
          () -> text(table, file, new String[0], unused -> studies),
          () -> Plot.forest(analysis, studies, methods),
          terminal.results());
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

  private static List<ComparisonRow> checked(List<ComparisonRow> rows) {
    if (rows.stream().allMatch(row -> Double.isNaN(row.coefficient().estimate()))) {
      throw new InvalidInputException("Nothing could be fitted. " + rows.get(0).note());
    }
    return rows;
  }

  private String text(Table table, StudyFile file, String[] groups, IntFunction<Studies> studies) {
    String comparison =
        Report.withDefaults().comparison(table, options.level, file.table().measure());
    return options.methods().contains(Method.BDH)
        ? comparison + HeteroscedasticityTable.format(options.analysis(), groups, studies)
        : comparison;
  }
}
