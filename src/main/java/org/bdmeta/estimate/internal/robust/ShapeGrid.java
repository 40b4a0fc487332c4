package org.bdmeta.estimate.internal.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdmeta.internal.Interrupts;

/**
 * A table of shapes in which neighbours are alike, each rounded to weights on the {@link
 * VarianceLadder}. With the normal densities at the rungs in hand, a shape's likelihood takes only
 * multiplications, so the whole family is surveyed for the cost of a few exact likelihoods.
 */
final class ShapeGrid {
  /** Studies are taken in blocks, so that memory does not grow with their number. */
  private static final int BLOCK = 256;

  /** Densities are at least this share of the study's best, which keeps products from vanishing. */
  private static final double TINY = 1e-100;

  /** One shape. Several may share a cell, which then counts as the best of them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  record Entry(int row, int column, double[] shape, int[] rungs, double[] weights) {}

  /** Where to begin a climb, and about what the loss is there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
  record Start(double[] beta, double[] shape, double loss) {}

  /** Which neighbours a peak must beat. Those of one row trace a ridge, however level it is. */
  enum Around {
    ALL_SIDES,
    ITS_ROW
  }

  private final List<Entry> entries;
  private final double[] ladder;
  private final int rows;
  private final int columns;

  ShapeGrid(int rungs, List<Entry> entries) {
    this.entries = entries;
    ladder = new double[rungs];
    Arrays.setAll(ladder, VarianceLadder::variance);
    rows = 1 + entries.stream().mapToInt(Entry::row).max().orElseThrow();
    columns = 1 + entries.stream().mapToInt(Entry::column).max().orElseThrow();
  }

  /** The shapes that fit the residuals of {@code beta} better than their neighbours do. */
  List<Start> peaks(double[] beta, double[] residuals, double[] variances, Around around) {
    double[] losses = new double[entries.size()];
    for (int from = 0; from < residuals.length; from += BLOCK) {
      Interrupts.check();
      addBlock(residuals, variances, from, losses);
    }
    // A border of infinite loss gives every cell eight neighbours.
    double[][] table = new double[rows + 2][columns + 2];
    for (double[] row : table) {
      Arrays.fill(row, Double.POSITIVE_INFINITY);
    }
    for (int e = 0; e < losses.length; e++) {
      Entry entry = entries.get(e);
      double[] row = table[entry.row() + 1];
      row[entry.column() + 1] = Math.min(row[entry.column() + 1], losses[e]);
    }
    List<Start> peaks = new ArrayList<>();
    for (int e = 0; e < losses.length; e++) {
      Entry entry = entries.get(e);
      if (isLeast(table, entry, losses[e], around)) {
        peaks.add(new Start(beta, entry.shape(), losses[e]));
      }
    }
    return peaks;
  }

  private void addBlock(double[] residuals, double[] variances, int from, double[] losses) {
    int size = Math.min(BLOCK, residuals.length - from);
    double[][] densities = new double[ladder.length][size];
    double least = 0;
    for (int i = 0; i < size; i++) {
      double squared = residuals[from + i] * residuals[from + i];
      double variance = variances[from + i];
      double best = Math.max(variance, squared);
      least -= VarianceLadder.logDensity(residuals[from + i], best);
      for (int rung = 0; rung < ladder.length; rung++) {
        double ratio = best / (variance + ladder[rung]);
        densities[rung][i] = Math.sqrt(ratio) * Math.exp(squared / best * (1 - ratio) / 2);
      }
    }
    double[] mixed = new double[size];
    for (int e = 0; e < losses.length; e++) {
      losses[e] += least - logLikelihood(entries.get(e), densities, mixed);
    }
  }

  private static double logLikelihood(Entry entry, double[][] densities, double[] mixed) {
    Arrays.fill(mixed, TINY);
    for (int j = 0; j < entry.rungs().length; j++) {
      double[] atRung = densities[entry.rungs()[j]];
      double weight = entry.weights()[j];
      for (int i = 0; i < mixed.length; i++) {
        mixed[i] += weight * atRung[i];
      }
    }
    double sum = 0;
    double product = 1;
    for (double density : mixed) {
      if (product < TINY * TINY) {
        sum += Math.log(product);
        product = 1;
      }
      product *= density;
    }
    return sum + Math.log(product);
  }

  private static boolean isLeast(double[][] table, Entry entry, double loss, Around around) {
    int rows = around == Around.ALL_SIDES ? 1 : 0;
    for (int row = entry.row() + 1 - rows; row <= entry.row() + 1 + rows; row++) {
      for (int column = entry.column(); column <= entry.column() + 2; column++) {
        // Of a level stretch, only the first cell counts.
        boolean isEarlier =
            row == entry.row() || (row == entry.row() + 1 && column == entry.column());
        if (table[row][column] < loss || (isEarlier && table[row][column] == loss)) {
          return false;
        }
      }
    }
    return true;
  }
}
