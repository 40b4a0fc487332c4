package org.bdmeta.data;

import java.util.Optional;

/** The measure of a table, whether or not its rows can be analysed. */
public final class TableMeasure {
  private TableMeasure() {}

  /** As named, or else as the summaries imply. */
  public static Optional<Measure> of(StudyTable table) {
    return new EffectColumns(table).measure();
  }
}
