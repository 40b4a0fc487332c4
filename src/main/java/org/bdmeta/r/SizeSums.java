package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.r.wire.Message;

/**
 * Whether the attributes of metafor's effects still belong to a data frame's rows, which dplyr
 * reorders without them. One attribute is each study's size, and that is a sum of up to four of the
 * frame's columns, whatever they are called.
 */
final class SizeSums {
  private static final int MOST_TERMS = 4;
  private static final int MOST_COLUMNS = 40;

  /** From the least telling to the most. */
  enum Order {
    UNKNOWN,
    /** Some columns add up to the sizes' total, but not row by row. */
    CHANGED,
    SAME
  }

  private final double[] sizes;
  private final int[] rows;
  private final List<double[]> columns;
  private final double[] totals;
  private final double total;

  private SizeSums(double[] sizes, List<double[]> candidates) {
    this.sizes = sizes;
    rows = IntStream.range(0, sizes.length).filter(row -> sizes[row] > 0).toArray();
    columns = candidates.stream().filter(this::isCounts).limit(MOST_COLUMNS).toList();
    totals = columns.stream().mapToDouble(this::totalOf).toArray();
    total = totalOf(sizes);
  }

  /** "columns" holds the frame's numeric columns in turn. */
  static Message check(Message request) {
    double[] sizes = request.numbers("sizes");
    double[] cells = request.numbers("columns");
    List<double[]> columns =
        IntStream.range(0, cells.length / Math.max(1, sizes.length))
            .mapToObj(j -> Arrays.copyOfRange(cells, j * sizes.length, (j + 1) * sizes.length))
            .toList();
    SizeSums sums = new SizeSums(sizes, columns);
    Order order = sums.rows.length == 0 ? Order.UNKNOWN : sums.search(new int[0], 0);
    return new Message().put("order", order.name());
  }

  /** Among the chosen columns with any later ones. */
  private Order search(int[] chosen, double sum) {
    if (sum == total) {
      return Arrays.stream(rows).allMatch(row -> sumAt(chosen, row) == sizes[row])
          ? Order.SAME
          : Order.CHANGED;
    }
    Order best = Order.UNKNOWN;
    int next = chosen.length == 0 ? 0 : chosen[chosen.length - 1] + 1;
    for (; next < totals.length && chosen.length < MOST_TERMS && best != Order.SAME; next++) {
      int[] more = Arrays.copyOf(chosen, chosen.length + 1);
      more[chosen.length] = next;
      Order found = search(more, sum + totals[next]);
      best = found.compareTo(best) > 0 ? found : best;
    }
    return best;
  }

  private double sumAt(int[] chosen, int row) {
    return Arrays.stream(chosen).mapToDouble(column -> columns.get(column)[row]).sum();
  }

  private double totalOf(double[] column) {
    return Arrays.stream(rows).mapToDouble(row -> column[row]).sum();
  }

  private boolean isCounts(double[] column) {
    return Arrays.stream(rows).allMatch(row -> column[row] >= 0 && column[row] % 1 == 0);
  }
}
