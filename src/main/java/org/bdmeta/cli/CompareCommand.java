package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.io.StudyFile;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Fit several methods to the studies in a file. --plot draws a forest plot.",
    abbreviateSynopsis = true,
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = ReaderOptions.FILE)
  Path path;

  @Mixin final MethodsOption chosen = new MethodsOption();

  @Option(
      names = "--details",
      description = "Add Q, I2, the intervals of tau2 and of a new study, and BDH's omega and rho.")
  boolean details;

  @Mixin final AnalysisOptions options = new AnalysisOptions();
  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final ReaderOptions reading = new ReaderOptions();

  private final Terminal terminal;

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    MetaAnalysis analysis = analysis();
    List<Method> methods = chosen.orDefault();
    StudyFile file = reading.read(path, terminal);
    if (file.groups().isPresent()) {
      Groups groups = file.table().groupBy(file.groups().get());
      deliver(
          analysis.tabulate(groups, methods, terminal.progress()),
          () -> Plot.forest(analysis, groups, methods));
    } else {
      Studies studies = file.table().usableStudies();
      deliver(analysis.tabulate(studies, methods), () -> Plot.forest(analysis, studies, methods));
    }
    return ExitCode.OK;
  }

  private MetaAnalysis analysis() {
    MetaAnalysis analysis = options.analysis();
    if (details) {
      return analysis.withDetails();
    }
    return output.format == OutputOptions.Format.TABLE ? analysis.withHeterogeneity() : analysis;
  }

  private void deliver(Comparison comparison, Supplier<Plot> plot) throws IOException {
    List<ComparisonRow> rows = comparison.rows();
    if (rows.stream().allMatch(row -> Double.isNaN(row.coefficient().estimate()))) {
      throw new InvalidInputException("Nothing could be fitted. " + rows.get(0).note());
    }
    output.deliver(
        Table.ofComparison(comparison),
        () -> Report.withDefaults().comparison(comparison, options.level),
        plot,
        terminal.results());
  }
}
