package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.LikeModel;
import org.bdmeta.simulate.LikeResult;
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
    description =
        "Measure the methods on the paper's designs, where --plot draws the coverage, or on"
            + " studies like yours.",
    abbreviateSynopsis = true,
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

  @Mixin final MethodsOption methods = new MethodsOption();
  @Mixin final AnalysisOptions options = new AnalysisOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  @Option(names = "--like", paramLabel = "FILE", description = "Take the design from your studies.")
  Path like;

  @Option(names = "--tau2", paramLabel = "X", description = "With --like; REML's by default.")
  Double tau2;

  @Option(
      names = "--rho",
      split = ",",
      paramLabel = "X",
      description = "With --like: correlations of effect and log variance (default 0,0.5).")
  List<Double> correlations;

  @Mixin final ReaderOptions reading = new ReaderOptions();

  private final Map<Parameter, OptionSpec> parameters = new EnumMap<>(Parameter.class);
  private final Terminal terminal;
  private CommandSpec spec;

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** This command, with one option for each parameter of the data model. */
  CommandSpec withParameterOptions() {
    spec = CommandSpec.forAnnotatedObject(this);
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
            .withRuns(runs)
            .withSeed(options.seed)
            .withMethods(methods.orDefault())
            .withAnalysis(options.analysis());
    if (options.threads != null) {
      simulation = simulation.withThreads(options.threads);
    }
    Table table = like == null ? onThePapersDesigns(simulation) : onStudiesLikeThese(simulation);
    output.deliver(
        table, table::toString, () -> Plot.coverage(table, options.level), terminal.results());
    return ExitCode.OK;
  }

  private Table onThePapersDesigns(Simulation simulation) {
    List<String> idle = new ArrayList<>(List.of("--tau2", "--rho"));
    idle.addAll(spec.mixins().get("reading").optionsMap().keySet());
    Usage.refuse(spec, idle, "without --like FILE");
    List<Performance> cells =
        simulation
            .withModels(settings.stream().map(this::model).toList())
            .withSizes(sizes)
            .run(terminal.progress());
    Report.failures(cells).forEach(terminal::warn);
    return Table.ofSimulation(cells);
  }

  private Table onStudiesLikeThese(Simulation simulation) {
    List<String> idle = new ArrayList<>(List.of("--setting", "--m", "--plot"));
    parameters.values().forEach(option -> idle.add(option.longestName()));
    Usage.refuse(spec, idle, "with --like");
    LikeModel model = LikeModel.of(reading.readOneAnalysis(like, terminal));
    model = tau2 == null ? model : model.withTau2(tau2);
    model = correlations == null ? model : model.withCorrelations(correlations);
    LikeResult result = simulation.run(model, terminal.progress());
    result.notes().forEach(terminal::warn);
    return Table.ofSimulation(result);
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
