package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.bdmeta.cli.OutputOptions.Result;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;

/** R's compare_methods(). */
final class CompareCommand extends Subcommand {
  private final Flag<Path> path = flags.file();
  private final Flag<List<String>> methodNames = AnalysisOptions.methodsFlag(flags);
  private final Flag<Boolean> details =
      flags.toggle("--details", "Add Q, I2, tau2 and prediction intervals, omega and rho.");
  private final AnalysisOptions options = new AnalysisOptions(flags);
  private final OutputOptions output = new OutputOptions(flags, "a forest plot");
  private final ReaderOptions reading = new ReaderOptions(flags);

  CompareCommand() {
    super("Fit several methods to the studies in a file.");
  }

  @Override
  void run(Terminal terminal) throws IOException {
    MetaAnalysis analysis = analysis();
    List<Method> methods = AnalysisOptions.methods(methodNames);
    StudyInput input = StudyInput.read(reading.reader(), path.get(), terminal);
    Comparison comparison;
    Supplier<Plot> forest;
    if (input.isGrouped()) {
      Groups groups = input.groups();
      comparison = analysis.tabulate(groups, methods, terminal.progress());
      forest = () -> Plot.forest(analysis, groups, methods);
    } else {
      Studies studies = input.studies();
      comparison = analysis.tabulate(studies, methods);
      forest = () -> Plot.forest(analysis, studies, methods);
    }
    checkAnyIsFitted(comparison.rows());
    output.deliver(
        new Result(
            () -> Table.ofComparison(comparison),
            () -> Report.withDefaults().comparison(comparison, analysis.level())),
        forest,
        terminal.results());
  }

  private MetaAnalysis analysis() {
    MetaAnalysis analysis = options.analysis();
    if (details.or(false)) {
      return analysis.withDetails();
    }
    return output.isForReading() ? analysis.withHeterogeneity() : analysis;
  }

  private static void checkAnyIsFitted(List<ComparisonRow> rows) {
    if (rows.stream().allMatch(row -> Double.isNaN(row.coefficient().estimate()))) {
      throw new InvalidInputException("Nothing could be fitted. " + rows.get(0).note());
    }
  }
}
