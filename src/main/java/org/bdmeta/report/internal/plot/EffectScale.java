package org.bdmeta.report.internal.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.bdmeta.data.Measure;
import org.bdmeta.estimate.Interval;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Axis.Tick;

/** How a plot writes effects: on the measure's own scale, to the decimals their precision earns. */
final class EffectScale {
  private static final int MOST_DECIMALS = 6;
  private static final double LARGEST_LOGARITHM = 700;

  private final Measure measure;
  private final int decimals;

  /** {@code typical} is an interval whose limits must come out clearly apart. */
  EffectScale(Measure measure, Interval typical) {
    this.measure = measure;
    double width = measure.backTransform(typical.upper()) - measure.backTransform(typical.lower());
    decimals = (int) Math.max(2, 1 - Math.floor(Math.log10(width)));
  }

  /** For effects as they are. */
  static EffectScale plain(Interval typical) {
    return new EffectScale(Measure.MD, typical);
  }

  String format(double effect) {
    double value = measure.backTransform(effect);
    if (!(Math.abs(value) < 1e7) || (decimals > MOST_DECIMALS && Math.abs(value) < 0.01)) {
      return Numbers.scientific(value, 3);
    }
    int shown = Math.min(decimals, 15);
    // A ratio is never 0, and must not be shown so.
    return isLogarithmic()
        ? Numbers.fixed(value, shown)
        : BigDecimal.valueOf(value).setScale(shown, RoundingMode.HALF_UP).toPlainString();
  }

  String format(Interval interval) {
    return Double.isNaN(interval.width())
        ? "NA"
        : "[" + format(interval.lower()) + ", " + format(interval.upper()) + "]";
  }

  List<Tick> ticks(Interval range) {
    if (measure.backTransformedDescription().isEmpty()) {
      return Axis.roundTicks(range);
    }
    if (isLogarithmic() && range.width() > 2) {
      return decades(range);
    }
    Interval shown =
        new Interval(measure.backTransform(range.lower()), measure.backTransform(range.upper()));
    return Axis.roundTicks(shown).stream()
        .map(tick -> new Tick(toEffect(tick.value()), tick.label()))
        .filter(tick -> range.contains(tick.value()))
        .toList();
  }

  private static List<Tick> decades(Interval range) {
    double lowest = Math.max(range.lower(), -LARGEST_LOGARITHM) / Math.log(10);
    double highest = Math.min(range.upper(), LARGEST_LOGARITHM) / Math.log(10);
    int step = (int) Math.max(1, Math.ceil((highest - lowest) / 6));
    List<Integer> factors = highest - lowest < 3 ? List.of(1, 2, 5) : List.of(1);
    List<Tick> ticks = new ArrayList<>();
    for (int power = step * (int) Math.floor(lowest / step); power <= highest; power += step) {
      for (int factor : factors) {
        double ratio = factor * Math.pow(10, power);
        if (range.contains(Math.log(ratio))) {
          ticks.add(new Tick(Math.log(ratio), Numbers.brief(ratio)));
        }
      }
    }
    return ticks;
  }

  private boolean isLogarithmic() {
    return measure != Measure.ZCOR && measure.backTransformedDescription().isPresent();
  }

  private double toEffect(double shown) {
    return isLogarithmic() ? Math.log(shown) : Math.log((1 + shown) / (1 - shown)) / 2;
  }
}
