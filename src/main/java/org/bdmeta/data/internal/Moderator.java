package org.bdmeta.data.internal;

import java.util.List;

/** A column of the model: numbers, or a factor, whose values are then the numbers of its levels. */
public final class Moderator {
  public final String name;

  /** NaN where missing. */
  public final double[] values;

  /** Null unless this is a factor. */
  public final List<String> levels;

  public Moderator(String name, double[] values, List<String> levels) {
    this.name = name;
    this.values = values;
    this.levels = levels;
  }
}
