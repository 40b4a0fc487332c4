package org.bdmeta.io;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bdmeta.data.Role;
import org.bdmeta.data.StudyTable;

/** A way of arranging studies in rows and columns. */
interface Layout {
  /** The column of each role that is read. */
  Map<Role, Integer> roles();

  /** The further columns that {@link #select} reads, as text. */
  Set<Integer> textColumns();

  /** Finds the studies; {@code by} is the column the user groups them by. */
  Selection select(Body body, Optional<Integer> by, Notes notes);

  /** The studies found: their table, each one's row in the body, and each one's analysis. */
  final class Selection {
    final StudyTable table;
    final int[] rows;
    final Optional<List<String>> groups;

    Selection(StudyTable table, int[] rows, Optional<List<String>> groups) {
      this.table = table;
      this.rows = rows;
      this.groups = groups;
    }
  }
}
