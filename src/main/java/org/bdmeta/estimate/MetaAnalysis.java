package org.bdmeta.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.bdmeta.data.Groups;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.model.Solution;
import org.bdmeta.internal.Workers;

/**
 * The way in to the estimators. Immutable and thread-safe; an instance remembers its quantiles, so
 * reuse it for many analyses.
 *
 * <pre>{@code
 * Fit fit = MetaAnalysis.withDefaults().withLevel(0.9).fit(studies, Method.BD);
 * }</pre>
 *
 * <p>Work on many analyses ends with a {@link java.util.concurrent.CancellationException} if the
 * calling thread is interrupted.
 */
public final class MetaAnalysis {
  private static final MetaAnalysis DEFAULTS =
      new MetaAnalysis(new Level(0.95), Likelihood.PUBLISHED, Workers.onAllCores());

  private final Level level;
  private final Likelihood likelihood;
  private final Workers workers;

  private MetaAnalysis(Level level, Likelihood likelihood, Workers workers) {
    this.level = level;
    this.likelihood = likelihood;
    this.workers = workers;
  }

  /** 95% intervals, BD's published likelihood, and all cores for many analyses. */
  public static MetaAnalysis withDefaults() {
    return DEFAULTS;
  }

  /**
   * Sets the confidence level of every interval.
   *
   * @throws InvalidInputException unless it is between 0 and 1
   */
  public MetaAnalysis withLevel(double value) {
    return value == level.value ? this : new MetaAnalysis(new Level(value), likelihood, workers);
  }

  public MetaAnalysis withLikelihood(Likelihood value) {
    return new MetaAnalysis(level, Objects.requireNonNull(value, "likelihood"), workers);
  }

  /** Sets the threads for groups and leave-one-out. Results do not depend on it. */
  public MetaAnalysis withThreads(int threads) {
    return new MetaAnalysis(level, likelihood, new Workers(threads));
  }

  public double level() {
    return level.value;
  }

  public Likelihood likelihood() {
    return likelihood;
  }

  /**
   * Fits one method.
   *
   * @throws InvalidInputException if the method does not apply to these studies
   * @throws ArithmeticException if no maximum of the likelihood is found
   */
  public Fit fit(Studies studies, Method method) {
    return new Fit(studies, method, level, likelihood);
  }

  /** One row for each method and term. A method that cannot be fitted keeps its rows. */
  public List<ComparisonRow> compare(Studies studies, List<Method> methods) {
    return List.copyOf(rows(null, studies, methods));
  }

  /** The rows of each group in turn. A group that cannot be analysed keeps its rows. */
  public List<ComparisonRow> compare(Groups groups, List<Method> methods, Progress progress) {
    return each(groups.size(), groups::key, groups::studies, groups.terms(), methods, progress);
  }

  /** The rows without each study in turn; a row's group is the label of the study left out. */
  public List<ComparisonRow> leaveOneOut(Studies studies, Method method, Progress progress) {
    return each(
        studies.size(),
        studies::label,
        studies::without,
        studies.terms(),
        List.of(method),
        progress);
  }

  private List<ComparisonRow> each(
      int count,
      IntFunction<String> groups,
      IntFunction<Studies> studies,
      List<String> terms,
      List<Method> methods,
      Progress progress) {
    List<ComparisonRow> all = new ArrayList<>();
    workers.run(
        count,
        index -> {
          int i = (int) index;
          try {
            return rows(groups.apply(i), studies.apply(i), methods);
          } catch (InvalidInputException e) {
            List<ComparisonRow> rows = new ArrayList<>();
            for (Method method : methods) {
              addFailed(groups.apply(i), method, terms, 0, e.getMessage(), rows);
            }
            return rows;
          }
        },
        all::addAll,
        done -> progress.update(done, count));
    return List.copyOf(all);
  }

  private List<ComparisonRow> rows(String group, Studies studies, List<Method> methods) {
    Estimators estimators = new Estimators(studies, likelihood);
    List<ComparisonRow> rows = new ArrayList<>();
    for (Method method : methods) {
      try {
        Solution solution = estimators.solve(method);
        Inference inference = Inference.of(solution, level);
        String note = String.join(" ", inference.notes());
        for (Coefficient coefficient : inference.coefficients()) {
          rows.add(
              new ComparisonRow(
                  group,
                  method,
                  coefficient,
                  solution.tau2(),
                  solution.sigma2(),
                  studies.size(),
                  note));
        }
      } catch (InvalidInputException | ArithmeticException e) {
        addFailed(group, method, studies.terms(), studies.size(), e.getMessage(), rows);
      }
    }
    return rows;
  }

  private static void addFailed(
      String group,
      Method method,
      List<String> terms,
      int k,
      String reason,
      List<ComparisonRow> rows) {
    for (String term : terms) {
      rows.add(ComparisonRow.failed(group, method, term, k, reason));
    }
  }
}
