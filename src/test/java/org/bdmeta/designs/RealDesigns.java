package org.bdmeta.designs;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.RevManAnalysis;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.io.StudyFile;
import org.bdmeta.io.StudyReader;
import org.bdmeta.simulate.LikeModel;
import org.bdmeta.simulate.LikeResult;
import org.bdmeta.simulate.Performance;
import org.bdmeta.simulate.Simulation;

/**
 * Measures the methods on the design of each analysis in a folder of RevMan files, and prints the
 * figures of docs/which-method.md as CSV. Its arguments are the folder and, optionally, the runs.
 */
final class RealDesigns {
  private static final int RUNS = 50;
  private static final double RHO = 0.5;
  private static final int FEWEST_FOR_BDH = 5;
  private static final int[] FEWEST = {2, 3, 5, 10, 20};
  private static final List<String> SIZES = List.of("2", "3-4", "5-9", "10-19", "20+");

  /** DL comes first, since the others are measured against it. */
  private static final List<Method> METHODS =
      List.of(
          Method.DL,
          Method.FE,
          Method.REML,
          Method.HK,
          Method.HT,
          Method.NB,
          Method.GS,
          Method.BD,
          Method.BDH);

  private record Cell(String scale, double rho, int size, Method method) {}

  /** One method on one design, beside DL on the same data sets. */
  private record Trial(Performance own, Performance reference) {
    double ratio(ToDoubleFunction<Performance> figure) {
      return figure.applyAsDouble(own) / figure.applyAsDouble(reference);
    }
  }

  private final Simulation simulation;
  private final Map<Cell, List<Trial>> trials =
      new TreeMap<>(
          Comparator.comparing(Cell::scale)
              .thenComparingDouble(Cell::rho)
              .thenComparingInt(Cell::size)
              .thenComparing(Cell::method));
  private long designs;

  private RealDesigns(int runs) {
    simulation = Simulation.withDefaults().withRuns(runs);
  }

  public static void main(String[] args) throws IOException {
    PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    PrintWriter log = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    if (args.length == 0 || !Files.isDirectory(Path.of(args[0]))) {
      log.println("Give a folder of RevMan files, and optionally the runs for each analysis.");
      System.exit(2);
    }
    int runs = args.length > 1 ? Integer.parseInt(args[1]) : RUNS;
    measure(Path.of(args[0]), runs, out, log);
  }

  static void measure(Path folder, int runs, PrintWriter out, PrintWriter log) throws IOException {
    RealDesigns study = new RealDesigns(runs);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        try {
          log.println(file.getFileName() + ": " + study.addReview(file) + " analyses");
        } catch (InvalidInputException e) {
          log.println(file.getFileName() + " is skipped. " + e.getMessage());
        }
      }
    }
    study.print(out);
  }

  /** Takes the analyses that RevMan pools, since the others may count participants twice. */
  private long addReview(Path path) {
    StudyFile file = StudyReader.withDefaults().withWholeReview().read(path);
    if (file.groups().isEmpty()) {
      throw new InvalidInputException("It is no RevMan file.");
    }
    long before = designs;
    Groups groups = file.table().groupBy(file.groups().get());
    for (int group = 0; group < groups.size(); group++) {
      Studies all = groups.usableStudies(group);
      Studies studies = all.withDegreesOfFreedom();
      if (studies.size() >= 2
          && all.revManAnalysis().filter(RevManAnalysis::showsTotal).isPresent()) {
        studies.measure().flatMap(RealDesigns::scale).ifPresent(scale -> add(scale, studies));
      }
    }
    return designs - before;
  }

  private static Optional<String> scale(Measure measure) {
    return measure.isLogarithm()
        ? Optional.of("log ratio")
        : Optional.of(measure).filter(m -> m == Measure.MD || m == Measure.SMD).map(Measure::name);
  }

  private void add(String scale, Studies studies) {
    LikeModel model = LikeModel.of(studies);
    // Effects that do not vary cannot be correlated with anything.
    model = model.withCorrelations(model.tau2() > 0 ? List.of(0.0, RHO) : List.of(0.0));
    List<Method> methods =
        METHODS.stream().filter(m -> m != Method.BDH || studies.size() >= FEWEST_FOR_BDH).toList();
    List<LikeResult.Cell> cells =
        simulation.withMethods(methods).withSeed(++designs).run(model, Progress.IGNORED).cells();
    int size = FEWEST.length - 1;
    while (studies.size() < FEWEST[size]) {
      size--;
    }
    for (int i = 0; i < cells.size(); i++) {
      Performance own = cells.get(i).performance();
      trials
          .computeIfAbsent(
              new Cell(scale, cells.get(i).rho(), size, own.method()), key -> new ArrayList<>())
          .add(new Trial(own, cells.get(i - i % methods.size()).performance()));
    }
  }

  /** Ratios are geometric means over the designs, and bias is in units of DL's root MSE. */
  private void print(PrintWriter out) {
    ToDoubleFunction<Trial> mse = trial -> trial.ratio(own -> own.mse().mean());
    ToDoubleFunction<Trial> width = trial -> trial.ratio(own -> own.width().mean());
    out.println(
        "scale,rho,studies,method,analyses,failed,bias,mse.ratio,mse.doubled,coverage,width.ratio");
    trials.forEach(
        (cell, all) ->
            out.printf(
                Locale.ROOT,
                "%s,%.1f,%s,%s,%d,%.5f,%.3f,%.3f,%.3f,%.3f,%.3f%n",
                cell.scale(),
                cell.rho(),
                SIZES.get(cell.size()),
                cell.method(),
                all.size(),
                average(all, t -> (double) t.own().failed() / t.own().runs()),
                average(all, t -> t.own().bias().mean() / Math.sqrt(t.reference().mse().mean())),
                Math.exp(average(all, t -> Math.log(mse.applyAsDouble(t)))),
                average(all, t -> mse.applyAsDouble(t) > 2 ? 1 : 0),
                average(all, t -> t.own().coverage().mean()),
                Math.exp(average(all, t -> Math.log(width.applyAsDouble(t))))));
    out.flush();
  }

  /** A design on which a method always fails has no figure, and shows in the column failed. */
  private static double average(List<Trial> all, ToDoubleFunction<Trial> figure) {
    return all.stream().mapToDouble(figure).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
