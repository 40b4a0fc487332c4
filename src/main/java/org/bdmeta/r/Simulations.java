package org.bdmeta.r;

import java.util.List;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.Parameter;
import org.bdmeta.simulate.Performance;
import org.bdmeta.simulate.Simulation;

/** The paper's simulation, for R. */
final class Simulations {
  private Simulations() {}

  static void addTo(Operations operations) {
    operations.addWithProgress("simulate", Simulations::run).add("draw", Simulations::draw);
  }

  static Message run(Message request, Progress progress) {
    Simulation simulation =
        Simulation.withDefaults()
            .withModels(request.integers("setting").stream().map(n -> model(request, n)).toList())
            .withSizes(request.integers("m"))
            .withRuns(request.integer("runs"))
            .withSeed(request.seed())
            .withMethods(Inputs.methods(request))
            .withAnalysis(Inputs.analysis(request));
    if (request.has("threads")) {
      simulation = simulation.withThreads(request.integer("threads"));
    }
    List<Performance> cells = simulation.run(progress);
    return Tables.toMessage(Table.ofSimulation(cells)).put("failures", Report.failures(cells));
  }

  static Message draw(Message request) {
    StudyTable table =
        model(request, request.integer("setting")).draw(request.integer("m"), request.seed());
    return Inputs.effectSizes(table, Inputs.columns(table));
  }

  private static DataModel model(Message request, int setting) {
    DataModel model = DataModel.setting(setting);
    List<String> names = request.names("parameters");
    for (int i = 0; i < names.size(); i++) {
      model = model.with(Parameter.parse(names.get(i)), request.numbers("values")[i]);
    }
    return model;
  }
}
