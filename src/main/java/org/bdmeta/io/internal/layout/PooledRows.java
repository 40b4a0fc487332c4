package org.bdmeta.io.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.table.DataRows;

/**
 * Finds summary rows by their numbers, in whatever language they are labelled: a sample size that
 * is the sum of others, or an effect and standard error that pooling the others would give.
 */
final class PooledRows {
  /** Summary rows come from forest plots, and the search takes quadratic time. */
  private static final int MOST_ROWS = 2_000;

  /** In the row's standard errors; leaves room for rounding. */
  private static final double TOLERANCE = 0.06;

  private final DataRows body;
  private final Optional<List<String>> groups;
  private final List<double[]> sizes;
  private final double[] effects;
  private final double[] errors;

  private PooledRows(StudyTable table, DataRows body, Optional<List<String>> groups) {
    this.body = body;
    this.groups = groups;
    sizes = Stream.of(Role.N1I, Role.N2I, Role.NI).filter(table::has).map(table::column).toList();
    StudyTable given = table.has(Role.YI) ? table.withEffects() : null;
    effects = given == null ? null : given.column(Role.YI);
    errors = given == null ? null : given.column(Role.SEI);
  }

  /** The rows that are studies. It takes both a doubtful label and the numbers to skip a row. */
  static int[] studies(
      StudyTable table, DataRows body, Optional<List<String>> groups, ReaderLog notes) {
    int last = body.size() - 1;
    BitSet summaries = new BitSet();
    FirstFew skipped = new FirstFew();
    FirstFew doubtful = new FirstFew();
    PooledRows numbers = body.size() <= MOST_ROWS ? new PooledRows(table, body, groups) : null;
    for (int row = 0; row <= last; row++) {
      if (body.doubtfulLabel(row) != null) {
        summaries.set(row, numbers != null && numbers.sumsUpOthers(row));
        (summaries.get(row) ? skipped : doubtful).addLine(body.line(row), body.doubtfulLabel(row));
      }
    }
    notes.warn(
        "Skipped as totals, since their numbers sum up other rows: ",
        skipped,
        ". If one is a study, add its year to its label.");
    notes.warn("Read as studies, though they may be totals: ", doubtful, ". Remove any that is.");
    if (numbers != null && last >= 3 && body.doubtfulLabel(last) == null) {
      numbers.warnOfLastRow(last, notes);
    }
    return IntStream.rangeClosed(0, last).filter(row -> !summaries.get(row)).toArray();
  }

  private void warnOfLastRow(int last, ReaderLog notes) {
    int[] others = IntStream.range(0, last).filter(isStudyBeside(last)).toArray();
    // One study in fifty is near enough to the pooled effect by chance, so its label must stand out
    // too.
    boolean standsOut = !hasDigits(last) && Arrays.stream(others).allMatch(this::hasDigits);
    if (others.length >= 3 && isSumOf(last, others)) {
      notes.warn(
          body.place(last)
              + ": the sample size is the sum of those above it. If this row is a total, remove"
              + " it.");
    } else if (standsOut && isPooledFrom(last, others)) {
      notes.warn(
          body.place(last)
              + ": the effect is what pooling those above it gives. If this row is a total, remove"
              + " it.");
    }
  }

  private boolean hasDigits(int row) {
    return body.label(row) != null && body.label(row).chars().anyMatch(Character::isDigit);
  }

  private IntPredicate isStudyBeside(int row) {
    return other ->
        body.doubtfulLabel(other) == null
            && groups.map(keys -> Objects.equals(keys.get(other), keys.get(row))).orElse(true);
  }

  /** Tries the studies just above the row, those just below it, and all of its analysis. */
  private boolean sumsUpOthers(int row) {
    return Stream.of(
            run(row, -1),
            run(row, 1),
            IntStream.range(0, body.size()).filter(isStudyBeside(row)).toArray())
        .anyMatch(
            others -> others.length >= 2 && (isSumOf(row, others) || isPooledFrom(row, others)));
  }

  /** The neighbouring studies, as far as the next summary, heading or empty line. */
  private int[] run(int row, int step) {
    IntPredicate adjoins =
        other -> other == row + step || body.line(other) == body.line(other - step) + step;
    return IntStream.iterate(
            row + step,
            other ->
                other >= 0
                    && other < body.size()
                    && isStudyBeside(row).test(other)
                    && adjoins.test(other),
            other -> other + step)
        .toArray();
  }

  private boolean isSumOf(int row, int[] others) {
    return !sizes.isEmpty()
        && sizes.stream()
            .allMatch(
                n ->
                    n[row] > 0
                        && n[row]
                            == Arrays.stream(others)
                                .mapToDouble(other -> n[other])
                                .filter(Double::isFinite)
                                .sum());
  }

  /** Whatever the program's estimator, its τ² is the one that gives the row's standard error. */
  private boolean isPooledFrom(int row, int[] candidates) {
    if (effects == null || Double.isNaN(effects[row])) {
      return false;
    }
    int[] others =
        Arrays.stream(candidates).filter(other -> !Double.isNaN(effects[other])).toArray();
    if (others.length < 2) {
      return false;
    }
    double range =
        Arrays.stream(others).mapToDouble(other -> effects[other]).max().orElseThrow()
            - Arrays.stream(others).mapToDouble(other -> effects[other]).min().orElseThrow();
    double low = 0;
    double high = range * range / 2;
    for (int step = 0; step < 40; step++) {
      double middle = (low + high) / 2;
      if (pooled(others, middle)[1] < errors[row]) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] pooled = pooled(others, low);
    return Math.abs(pooled[0] - effects[row]) <= TOLERANCE * errors[row]
        && Math.abs(pooled[1] - errors[row]) <= TOLERANCE * errors[row];
  }

  /** The weighted mean and its standard error. */
  private double[] pooled(int[] rows, double tau2) {
    double total = 0;
    double weighted = 0;
    for (int row : rows) {
      double weight = 1 / (errors[row] * errors[row] + tau2);
      total += weight;
      weighted += weight * effects[row];
    }
    return new double[] {weighted / total, 1 / Math.sqrt(total)};
  }
}
