package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison.Entry;
import org.bdmeta.estimate.Tabulation.Extent;
import org.bdmeta.estimate.internal.method.Settings;
import org.bdmeta.estimate.internal.method.Workspace;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.internal.Workers;

/**
 * The way in to the estimators. Immutable and thread-safe; an instance remembers its quantiles, so
 * reuse it for many analyses.
 *
 * <pre>{@code
 * Fit fit = MetaAnalysis.withDefaults().withLevel(0.9).fit(studies, Method.BD);
 * }</pre>
 *
 * <p>Work ends with a {@link java.util.concurrent.CancellationException} if the calling thread is
 * interrupted.
 */
public final class MetaAnalysis {
  private static final int MOST_REPLICATES = 10_000_000;
  private static final MetaAnalysis DEFAULTS =
      new MetaAnalysis(Settings.DEFAULTS, Extent.ROWS, Workers.onAllCores());

  private final Settings settings;
  private final Extent extent;
  private final Workers workers;

  private MetaAnalysis(Settings settings, Extent extent, Workers workers) {
    this.settings = settings;
    this.extent = extent;
    this.workers = workers;
  }

  /** 95% intervals, BD's published likelihood, each method's own test, seed 1, and all cores. */
  public static MetaAnalysis withDefaults() {
    return DEFAULTS;
  }

  /**
   * Sets the confidence level of every interval.
   *
   * @throws InvalidInputException unless it is between 0 and 1
   */
  public MetaAnalysis withLevel(double value) {
    return value == level() ? this : with(settings.withLevel(new Level(value)));
  }

  public MetaAnalysis withLikelihood(Likelihood value) {
    return with(
        settings.withExactLikelihood(
            Objects.requireNonNull(value, "likelihood") == Likelihood.EXACT));
  }

  /** Replaces the interval and p-value of each method that {@link Method#takes} this test. */
  public MetaAnalysis withTest(WaldTest value) {
    return with(settings.withRule(Optional.of(Objects.requireNonNull(value, "test").rule)));
  }

  /** Sets the seed, on which alone the bootstrap and the outlier test depend. */
  public MetaAnalysis withSeed(long value) {
    return with(settings.withSeed(value));
  }

  /**
   * Sets how many replicates BOOT draws: 25,000 by default.
   *
   * @throws InvalidInputException unless it is from 1 to 10,000,000
   */
  public MetaAnalysis withReplicates(int value) {
    if (value < 1 || value > MOST_REPLICATES) {
      throw new InvalidInputException(
          "B, the number of replicates, is "
              + value
              + ", but must be from 1 to "
              + MOST_REPLICATES
              + ". Try 25000.");
    }
    return with(settings.withReplicates(value));
  }

  /** Makes {@link #tabulate} add each method's {@link Details}. */
  public MetaAnalysis withDetails() {
    return new MetaAnalysis(settings, Extent.DETAILS, workers);
  }

  /**
   * As {@link #withDetails}, but leaves their two intervals undefined, which saves most of the
   * cost.
   */
  public MetaAnalysis withHeterogeneity() {
    return extent == Extent.DETAILS
        ? this
        : new MetaAnalysis(settings, Extent.HETEROGENEITY, workers);
  }

  /**
   * Sets the threads for groups, leave-one-out and the outlier test. Results do not depend on it.
   */
  public MetaAnalysis withThreads(int threads) {
    return new MetaAnalysis(settings, extent, new Workers(threads));
  }

  public double level() {
    return settings.level().value;
  }

  public Likelihood likelihood() {
    return settings.hasExactLikelihood() ? Likelihood.EXACT : Likelihood.PUBLISHED;
  }

  /** Empty where each method keeps its own. */
  public Optional<WaldTest> test() {
    return settings.rule().map(WaldTest::of);
  }

  public long seed() {
    return settings.seed();
  }

  public int replicates() {
    return settings.replicates();
  }

  /** This analysis, less a test that the method does not take, as a comparison would fit it. */
  public MetaAnalysis suitedTo(Method method) {
    return test().filter(test -> !method.takes(test)).isPresent()
        ? with(settings.withRule(Optional.empty()))
        : this;
  }

  /**
   * Fits one method.
   *
   * @throws InvalidInputException if the method does not apply to these studies, or the test to it
   * @throws ArithmeticException if no maximum of the likelihood is found
   */
  public Fit fit(Studies studies, Method method) {
    Objects.requireNonNull(studies, "studies");
    checkTestApplies(List.of(Objects.requireNonNull(method, "method")));
    return new Fit(this, new Inference(method, new Workspace(studies, settings), false));
  }

  /** One row for each method and term. A method that cannot be fitted keeps its rows. */
  public List<ComparisonRow> compare(Studies studies, List<Method> methods) {
    return rowsOf(tabulation(methods, Extent.ROWS).total(null, studies));
  }

  /** The rows of each group in turn. A group that cannot be analysed keeps its rows. */
  public List<ComparisonRow> compare(Groups groups, List<Method> methods, Progress progress) {
    Tabulation table = tabulation(methods, Extent.ROWS);
    return rowsOf(
        each(
            groups.size(),
            groups::key,
            i -> table.total(groups.key(i), groups.usableStudies(i)),
            groups.terms(),
            table,
            progress));
  }

  /** As {@link #compare(Studies, List)}, with the studies' subgroups and any details. */
  public Comparison tabulate(Studies studies, List<Method> methods) {
    List<Entry> entries = tabulation(methods, extent).withSubgroups(null, studies);
    return new Comparison(entries, false, studies.isSubgrouped(), extent == Extent.DETAILS);
  }

  /** As {@link #compare(Groups, List, Progress)}, with the studies' subgroups and any details. */
  public Comparison tabulate(Groups groups, List<Method> methods, Progress progress) {
    Tabulation table = tabulation(methods, extent);
    List<Entry> entries =
        each(
            groups.size(),
            groups::key,
            i -> table.withSubgroups(groups.key(i), groups.usableStudies(i)),
            groups.terms(),
            table,
            progress);
    return new Comparison(entries, true, groups.isSubgrouped(), extent == Extent.DETAILS);
  }

  /** The rows without each study in turn; a row's group is the label of the study left out. */
  public List<ComparisonRow> leaveOneOut(Studies studies, Method method, Progress progress) {
    Tabulation table = tabulation(List.of(method), Extent.ROWS);
    return rowsOf(
        each(
            studies.size(),
            studies::label,
            i -> table.total(studies.label(i), studies.without(i)),
            studies.terms(),
            table,
            progress));
  }

  /** The rows of the first study, the first two, and so on; a row's group labels the latest. */
  public List<ComparisonRow> cumulative(Studies studies, Method method, Progress progress) {
    Tabulation table = tabulation(List.of(method), Extent.ROWS);
    return rowsOf(
        each(
            studies.size(),
            studies::label,
            i ->
                table.part(studies.label(i), studies.select(IntStream.rangeClosed(0, i).toArray())),
            studies.terms(),
            table,
            progress));
  }

  Workers workers() {
    return workers;
  }

  private List<Entry> each(
      int count,
      IntFunction<String> groups,
      IntFunction<List<Entry>> entries,
      List<String> terms,
      Tabulation table,
      Progress progress) {
    Objects.requireNonNull(progress, "progress");
    List<Entry> all = new ArrayList<>();
    workers.run(
        count,
        index -> {
          try {
            return entries.apply((int) index);
          } catch (InvalidInputException e) {
            return table.refused(groups.apply((int) index), terms, e.getMessage());
          }
        },
        all::addAll,
        done -> progress.update(done, count));
    return all;
  }

  private Tabulation tabulation(List<Method> methods, Extent wanted) {
    checkTestApplies(methods);
    return new Tabulation(settings, List.copyOf(methods), wanted);
  }

  private void checkTestApplies(List<Method> methods) {
    if (test().isPresent() && methods.stream().noneMatch(method -> method.takes(test().get()))) {
      throw new InvalidInputException(
          "test = "
              + test().get()
              + " does not apply to "
              + Method.namesOf(methods::contains)
              + ". Remove it, or use one of "
              + Method.namesOf(method -> method.takes(test().get()))
              + ".");
    }
  }

  private static List<ComparisonRow> rowsOf(List<Entry> entries) {
    ComparisonRow[] rows = new ComparisonRow[entries.size()];
    Arrays.setAll(rows, i -> entries.get(i).row());
    return List.of(rows);
  }

  private MetaAnalysis with(Settings changed) {
    return new MetaAnalysis(changed, extent, workers);
  }
}
