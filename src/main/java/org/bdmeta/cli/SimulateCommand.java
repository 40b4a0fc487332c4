package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bdmeta.cli.OutputOptions.Result;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.LikeModel;
import org.bdmeta.simulate.LikeResult;
import org.bdmeta.simulate.Parameter;
import org.bdmeta.simulate.Performance;
import org.bdmeta.simulate.Simulation;

/** R's simulate_methods(). */
final class SimulateCommand extends Subcommand {
  private static final List<Integer> SETTINGS = List.of(1, 2, 3, 4, 5, 6);

  private final Flag<List<String>> methodNames = AnalysisOptions.methodsFlag(flags);
  private final Flag<Integer> runs =
      flags.one("--runs N", Integer.class, "Data sets in a cell (default 1000).");
  private final AnalysisOptions options = new AnalysisOptions(flags);
  private final OutputOptions output = new OutputOptions(flags, "the coverage");

  private final Flag<List<Integer>> settings =
      flags.several("--setting A,B", Integer.class, "The paper's settings (default: all six).");
  private final Flag<List<Integer>> sizes =
      flags.several("--m A,B", Integer.class, "Numbers of studies (default 10,20,30).");
  private final Map<Parameter, Flag<Double>> parameters = parameterFlags(flags);

  private final Flag<Path> like =
      flags.one("--like FILE", Path.class, "Your studies' design; the rest is for this alone.");
  private final Flag<Double> tau2 =
      flags.one("--tau2 X", Double.class, "The true tau2 (default: REML's).");
  private final Flag<List<Double>> correlations =
      flags.several(
          "--rho A,B",
          Double.class,
          "Correlations of effect and log variance (default "
              + Flags.names(LikeModel.DEFAULT_CORRELATIONS)
              + ").");
  private final ReaderOptions reading = new ReaderOptions(flags);

  SimulateCommand() {
    super("Measure the methods on the paper's designs, or on studies like yours.");
  }

  private static Map<Parameter, Flag<Double>> parameterFlags(Flags flags) {
    Map<Parameter, Flag<Double>> all = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      String usage = "--" + parameter.toString().replace('_', '-') + " X";
      all.put(
          parameter, flags.one(usage, Double.class, "Replaces the setting's " + parameter + "."));
    }
    return all;
  }

  @Override
  void run(Terminal terminal) throws IOException {
    MetaAnalysis analysis = options.analysis();
    Simulation simulation =
        Simulation.withDefaults()
            .withSeed(analysis.seed())
            .withMethods(AnalysisOptions.methods(methodNames))
            .withAnalysis(analysis);
    simulation = runs.isGiven() ? simulation.withRuns(runs.get()) : simulation;
    simulation =
        options.threads.isGiven() ? simulation.withThreads(options.threads.get()) : simulation;
    Table table =
        like.isGiven() ? onStudiesLike(simulation, terminal) : onSettings(simulation, terminal);
    output.deliver(
        Result.of(table), () -> Plot.coverage(table, analysis.level()), terminal.results());
  }

  private Table onSettings(Simulation simulation, Terminal terminal) {
    Flag.refuse(List.of(tau2, correlations), "without --like");
    Flag.refuse(reading.all(), "without --like");
    List<Performance> cells =
        (sizes.isGiven() ? simulation.withSizes(sizes.get()) : simulation)
            .withModels(settings.or(SETTINGS).stream().map(this::model).toList())
            .run(terminal.progress());
    Report.failures(cells).forEach(terminal::warn);
    return Table.ofSimulation(cells);
  }

  private DataModel model(int setting) {
    DataModel model = DataModel.setting(setting);
    for (Parameter parameter : Parameter.values()) {
      Flag<Double> value = parameters.get(parameter);
      model = value.isGiven() ? model.with(parameter, value.get()) : model;
    }
    return model;
  }

  private Table onStudiesLike(Simulation simulation, Terminal terminal) {
    Flag.refuse(List.of(settings, sizes, reading.groups, reading.subgroups), "with --like");
    Flag.refuse(List.copyOf(parameters.values()), "with --like");
    LikeModel model =
        LikeModel.of(StudyInput.read(reading.reader(), like.get(), terminal).studies());
    model = tau2.isGiven() ? model.withTau2(tau2.get()) : model;
    model = correlations.isGiven() ? model.withCorrelations(correlations.get()) : model;
    LikeResult result = simulation.run(model, terminal.progress());
    result.notes().forEach(terminal::warn);
    return Table.ofSimulation(result);
  }
}
