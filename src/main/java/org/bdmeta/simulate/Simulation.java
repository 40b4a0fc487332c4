package org.bdmeta.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Progress;
import org.bdmeta.internal.Workers;

/**
 * A simulation study: each method on the same data sets, for each model and number of studies.
 * Immutable. A seed gives the same result on any number of threads.
 */
public final class Simulation {
  private List<DataModel> models =
      IntStream.rangeClosed(1, 6).mapToObj(DataModel::setting).toList();
  private List<Integer> sizes = List.of(10, 20, 30);
  private List<Method> methods = Method.PAPER;
  private MetaAnalysis analysis = MetaAnalysis.withDefaults();
  private Workers workers = Workers.onAllCores();
  private int runs = 1000;
  private long seed = 1;

  private Simulation() {}

  /** The paper's study: six settings, 10, 20 and 30 studies, 1,000 runs, five methods; seed 1. */
  public static Simulation withDefaults() {
    return new Simulation();
  }

  public Simulation withModels(List<DataModel> value) {
    Simulation copy = copy();
    copy.models = notEmpty("setting", value);
    return copy;
  }

  /** Sets the numbers of studies, m. */
  public Simulation withSizes(List<Integer> value) {
    value.forEach(DataModel::checkSize);
    Simulation copy = copy();
    copy.sizes = notEmpty("m", value);
    return copy;
  }

  public Simulation withMethods(List<Method> value) {
    Simulation copy = copy();
    copy.methods = notEmpty("methods", value);
    return copy;
  }

  /** Sets the confidence level and BD's likelihood. */
  public Simulation withAnalysis(MetaAnalysis value) {
    Simulation copy = copy();
    copy.analysis = Objects.requireNonNull(value, "analysis");
    return copy;
  }

  public Simulation withThreads(int value) {
    Simulation copy = copy();
    copy.workers = new Workers(value);
    return copy;
  }

  public Simulation withRuns(int value) {
    if (value < 1) {
      throw new InvalidInputException("runs is " + value + ", but must be at least 1.");
    }
    Simulation copy = copy();
    copy.runs = value;
    return copy;
  }

  public Simulation withSeed(long value) {
    Simulation copy = copy();
    copy.seed = value;
    return copy;
  }

  /**
   * One result for each model, m and method, in that order.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public List<Performance> run(Progress progress) {
    List<Performance> results = new ArrayList<>();
    long total = (long) runs * models.size() * sizes.size();
    for (DataModel model : models) {
      for (int m : sizes) {
        long before = (long) runs * (results.size() / methods.size());
        results.addAll(runCell(model, m, (done, cell) -> progress.update(before + done, total)));
      }
    }
    return List.copyOf(results);
  }

  private List<Performance> runCell(DataModel model, int m, Progress progress) {
    List<Tally> tallies = methods.stream().map(method -> new Tally(model)).toList();
    workers.run(
        runs,
        run -> {
          Studies studies = new StudySampler(model, m, seed, run).draw().toStudies();
          return analysis.compare(studies, methods);
        },
        (List<ComparisonRow> rows) -> {
          for (int i = 0; i < rows.size(); i++) {
            tallies.get(i).add(rows.get(i));
          }
        },
        done -> progress.update(done, runs));
    return IntStream.range(0, methods.size())
        .mapToObj(i -> tallies.get(i).performance(m, methods.get(i)))
        .toList();
  }

  private static <T> List<T> notEmpty(String argument, List<T> values) {
    if (values.isEmpty()) {
      throw new InvalidInputException(argument + " is empty. Give at least one value.");
    }
    return List.copyOf(values);
  }

  private Simulation copy() {
    Simulation copy = new Simulation();
    copy.models = models;
    copy.sizes = sizes;
    copy.methods = methods;
    copy.analysis = analysis;
    copy.workers = workers;
    copy.runs = runs;
    copy.seed = seed;
    return copy;
  }
}
