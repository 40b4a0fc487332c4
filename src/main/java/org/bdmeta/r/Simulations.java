package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import org.bdmeta.data.StudyTable;
import org.bdmeta.estimate.Progress;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.report.Report;
import org.bdmeta.report.Table;
import org.bdmeta.simulate.DataModel;
import org.bdmeta.simulate.LikeModel;
import org.bdmeta.simulate.LikeResult;
import org.bdmeta.simulate.Parameter;
import org.bdmeta.simulate.Performance;
import org.bdmeta.simulate.Simulation;

/** The simulations, for R. */
final class Simulations {
  private Simulations() {}

  static void addTo(Operations operations) {
    operations.addWithProgress("simulate", Simulations::run).add("draw", Simulations::draw);
  }

  static Message run(Message request, Progress progress) {
    Simulation simulation =
        Simulation.withDefaults()
            .withRuns(request.integer("runs"))
            .withSeed(request.seed())
            .withMethods(Inputs.methods(request))
            .withAnalysis(Inputs.analysis(request));
    if (request.has("threads")) {
      simulation = simulation.withThreads(request.integer("threads"));
    }
    if (request.has("like")) {
      LikeResult result = simulation.run(likeModel(request), progress);
      return Tables.toMessage(Table.ofSimulation(result)).put("warnings", result.notes());
    }
    List<Performance> cells =
        simulation
            .withModels(request.integers("setting").stream().map(n -> model(request, n)).toList())
            .withSizes(request.integers("m"))
            .run(progress);
    return Tables.toMessage(Table.ofSimulation(cells)).put("warnings", Report.failures(cells));
  }

  static Message draw(Message request) {
    StudyTable table =
        model(request, request.integer("setting")).draw(request.integer("m"), request.seed());
    return Inputs.effectSizes(table, Inputs.columns(table));
  }

  private static LikeModel likeModel(Message request) {
    LikeModel model = LikeModel.of(Inputs.studies(request));
    if (request.has("tau2")) {
      model = model.withTau2(request.number("tau2"));
    }
    return request.has("rho")
        ? model.withCorrelations(Arrays.stream(request.numbers("rho")).boxed().toList())
        : model;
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
