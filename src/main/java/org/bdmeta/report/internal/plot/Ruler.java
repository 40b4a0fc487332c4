package org.bdmeta.report.internal.plot;

import java.util.List;
import org.bdmeta.estimate.Interval;

/**
 * What an axis says, wherever it is placed.
 *
 * @param reference where a line marks no effect; NaN for no line
 */
public record Ruler(Interval range, List<Axis.Tick> ticks, String title, double reference) {
  static Ruler plain(Interval range, String title) {
    return new Ruler(range, Axis.roundTicks(range), title, Double.NaN);
  }
}
