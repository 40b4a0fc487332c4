package org.bdmeta.io.internal.rows;

import java.io.Closeable;
import java.util.List;

/** One pass over the rows of a text file or a sheet, leaving out the empty ones. */
public interface Rows extends Closeable {
  /** The next row, or null after the last. */
  Row next();

  /** Reads as far as the header can be. */
  default void readHeadInto(List<Row> head) {
    for (Row row = next(); row != null; row = next()) {
      head.add(row);
      if (head.size() == Limits.HEAD_ROWS) {
        return;
      }
    }
  }
}
