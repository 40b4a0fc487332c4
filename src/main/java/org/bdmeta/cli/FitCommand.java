package org.bdmeta.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.bdmeta.cli.OutputOptions.Result;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.diagnose.Cumulative;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.io.StudyReader;
import org.bdmeta.report.Plot;

/** R's bdmeta(), and the functions and plots that take its fit. */
final class FitCommand extends Subcommand {
  enum PlotType {
    FOREST,
    PROFILE,
    REGION,
    FUNNEL,
    VARIANCE,
    LEAVE_ONE_OUT,
    CUMULATIVE,
    OUTLIER_PROBS;

    @Override
    public String toString() {
      return asTyped(this);
    }
  }

  enum Show {
    SUMMARY(PlotType.FOREST),
    TEST(PlotType.PROFILE),
    PREDICTION(PlotType.FOREST),
    REGION(PlotType.REGION),
    ASYMMETRY(PlotType.FUNNEL),
    LEAVE_ONE_OUT(PlotType.LEAVE_ONE_OUT),
    CUMULATIVE(PlotType.CUMULATIVE),
    OUTLIER_TEST(PlotType.FOREST),
    OUTLIER_PROBS(PlotType.OUTLIER_PROBS);

    private final PlotType plot;

    Show(PlotType plot) {
      this.plot = plot;
    }

    @Override
    public String toString() {
      return asTyped(this);
    }
  }

  private static final int OUTLIER_REPLICATES = 999;

  private final Flag<Path> path = flags.file();
  private final Flag<String> methodName =
      flags.one(
          "--method NAME",
          String.class,
          "One of " + Flags.names(List.of(Method.values())) + ". Default: BD.");
  private final Flag<Show> show =
      flags.one(
          "--show RESULT",
          Show.class,
          "One of " + Flags.names(List.of(Show.values())) + ". Default: summary.");
  private final Flag<String> term =
      flags.one("--term TERM", String.class, "To test or plot (default: the first moderator).");
  private final Flag<Double> value =
      flags.one("--value X", Double.class, "For test: the null value (default 0).");
  private final Flag<Alternative> alternative =
      flags.one("--alternative SIDE", Alternative.class, "For test: less or greater.");
  private final Flag<List<Double>> at =
      flags.several("--at A,B", Double.class, "For prediction: a value of each moderator's term.");
  private final Flag<String> order =
      flags.one("--order HEADER", String.class, "Sort the studies, as for cumulative.");
  private final AnalysisOptions options = new AnalysisOptions(flags);
  private final OutputOptions output = new OutputOptions(flags, "a plot");
  private final Flag<PlotType> plotType =
      flags.one(
          "--plot-type TYPE",
          PlotType.class,
          "One of " + Flags.names(List.of(PlotType.values())) + ". The default suits --show.");
  private final ReaderOptions reading = new ReaderOptions(flags);

  FitCommand() {
    super("Fit one method, and give its summary, a diagnostic or a plot.");
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Show shown = show.or(Show.SUMMARY);
    refuseIdleOptions(shown);
    MetaAnalysis analysis = options.analysis();
    Method method = methodName.isGiven() ? Method.parse(methodName.get()) : Method.BD;
    Fit fit = analysis.fit(read(terminal), method);
    if (shown != Show.SUMMARY) {
      fit.notes().forEach(note -> terminal.messages().println("Note: " + note));
    }
    output.deliver(
        result(shown, fit, terminal.progress()),
        () -> plot(plotType.or(shown.plot), fit, terminal.progress()),
        terminal.results());
  }

  private void refuseIdleOptions(Show shown) {
    Flag.refuse(List.of(reading.groups, reading.subgroups), "to fit, but to compare");
    if (shown != Show.TEST) {
      Flag.refuse(List.of(value, alternative), "without --show test");
    }
    if (shown != Show.PREDICTION) {
      Flag.refuse(List.of(at), "without --show prediction");
    }
    if (!output.plotFile.isGiven()) {
      Flag.refuse(List.of(plotType), "without --plot");
    }
  }

  private Studies read(Terminal terminal) {
    StudyReader reader = order.isGiven() ? reading.reader().withOtherColumns() : reading.reader();
    StudyInput input = StudyInput.read(reader, path.get(), terminal);
    Studies studies = input.studies();
    if (!order.isGiven()) {
      return studies;
    }
    Map<String, double[]> columns = input.file().otherNumbers();
    double[] keys = columns.get(order.get());
    if (keys == null) {
      throw new InvalidInputException(
          "--order is '"
              + order.get()
              + "', but must name a column of numbers that has no other use. The file has "
              + (columns.isEmpty() ? "none" : String.join(", ", columns.keySet()))
              + ".");
    }
    return Cumulative.ordered(
        studies,
        IntStream.range(0, studies.size()).mapToDouble(i -> keys[studies.row(i)]).toArray());
  }

  private Result result(Show shown, Fit fit, Progress progress) {
    FitResults results = new FitResults(fit);
    return switch (shown) {
      case SUMMARY -> results.summary();
      case TEST -> results.test(term(fit), value.or(0.0), alternative.or(Alternative.TWO_SIDED));
      case PREDICTION -> results.prediction(at.or(List.of()));
      case REGION -> results.region(term(fit));
      case ASYMMETRY -> results.asymmetry();
      case LEAVE_ONE_OUT -> results.leaveOneOut(progress);
      case CUMULATIVE -> results.cumulative(progress);
      case OUTLIER_TEST -> results.outlierTest(options.replicates.or(OUTLIER_REPLICATES), progress);
      case OUTLIER_PROBS -> results.outlierProbabilities();
    };
  }

  private Plot plot(PlotType type, Fit fit, Progress progress) {
    return switch (type) {
      case FOREST -> Plot.forest(fit.analysis(), fit.studies(), List.of(fit.method()));
      case PROFILE -> Plot.profile(fit, term(fit));
      case REGION -> Plot.jointRegion(fit.analysis(), fit.studies(), term(fit));
      case FUNNEL -> Plot.funnel(fit);
      case VARIANCE -> Plot.variance(fit);
      case LEAVE_ONE_OUT -> Plot.leaveOneOut(fit, term(fit), progress);
      case CUMULATIVE -> Plot.cumulative(fit, term(fit), progress);
      case OUTLIER_PROBS ->
          Plot.outlierProbabilities(labels(fit.studies()), fit.outlierProbabilities());
    };
  }

  private static List<String> labels(Studies studies) {
    return IntStream.range(0, studies.size()).mapToObj(studies::label).toList();
  }

  private String term(Fit fit) {
    List<String> terms = fit.studies().terms();
    return term.or(terms.get(Math.min(1, terms.size() - 1)));
  }

  private static String asTyped(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
