package org.bdmeta.cli;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.Parameter;
import org.bdmeta.simulate.Performance;
import org.bdmeta.simulate.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Run the paper's simulation study, or part of it. --plot draws the coverage.",
    sortOptions = false)
final class SimulateCommand implements Callable<Integer> {
  @Option(
      names = "--setting",
      split = ",",
      paramLabel = "N",
      defaultValue = "1,2,3,4,5,6",
      description = "The paper's settings (default: all six).")
  List<Integer> settings;

  @Option(
      names = "--m",
      split = ",",
      paramLabel = "N",
      defaultValue = "10,20,30",
      description = "Numbers of studies (default 10,20,30).")
  List<Integer> sizes;

  @Option(names = "--runs", paramLabel = "N", description = "Data sets in a cell (default 1000).")
  int runs = 1000;

  @Option(names = "--seed", paramLabel = "S", description = "Default 1.")
  long seed = 1;

  @Mixin final SharedOptions options = new SharedOptions();

  private final Map<Parameter, OptionSpec> parameters = new EnumMap<>(Parameter.class);
  private final Terminal terminal;

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** This command, with one option for each parameter of the data model. */
  CommandSpec withParameterOptions() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    for (Parameter parameter : Parameter.values()) {
      OptionSpec option =
          OptionSpec.builder("--" + parameter.toString().replace('_', '-'))
              .type(Double.class)
              .paramLabel("X")
              .description("Replaces the setting's " + parameter + ".")
              .build();
      parameters.put(parameter, option);
      spec.addOption(option);
    }
    return spec;
  }

  @Override
  public Integer call() throws IOException {
    Simulation simulation =
        Simulation.withDefaults()
            .withModels(settings.stream().map(this::model).toList())
            .withSizes(sizes)
            .withRuns(runs)
            .withSeed(seed)
            .withMethods(options.methods())
            .withAnalysis(options.analysis());
    if (options.threads != null) {
      simulation = simulation.withThreads(options.threads);
    }
    List<Performance> cells = simulation.run(terminal.progress());
    Report.failures(cells).forEach(failure -> terminal.messages().println("Warning: " + failure));
    Table table = Table.ofSimulation(cells);
    options.deliver(
        table, table::toString, () -> Plot.coverage(table, options.level), terminal.results());
    return ExitCode.OK;
  }

  private DataModel model(int setting) {
    DataModel model = DataModel.setting(setting);
    for (Map.Entry<Parameter, OptionSpec> parameter : parameters.entrySet()) {
      Double value = parameter.getValue().getValue();
      model = value == null ? model : model.with(parameter.getKey(), value);
    }
    return model;
  }
}
