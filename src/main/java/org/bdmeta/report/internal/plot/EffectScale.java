package org.bdmeta.report.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Interval;
import org.bdmeta.internal.numeric.Distributions;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Axis.Tick;

/** How effects are written: on the measure's own scale, to the decimals their precision earns. */
public final class EffectScale {
  private static final int MOST_DECIMALS = 6;
  private static final double HUGE_RATIO = 1000;
  private static final double LARGEST_LOGARITHM = 700;

  private final Measure measure;
  private final String title;
  private final int decimals;

  /** {@code typical} is an interval whose limits must come out clearly apart. */
  private EffectScale(Optional<Measure> known, Interval typical) {
    measure = known.orElse(Measure.MD);
    // LOG's own name, "Effect", would not tell a reader that 1 is no effect.
    title =
        measure == Measure.LOG
            ? "Ratio"
            : known
                .map(m -> m.backTransformedDescription().orElse(m.description()))
                .orElse("Effect");
    double width = measure.backTransform(typical.upper()) - measure.backTransform(typical.lower());
    decimals = (int) Math.max(2, 1 - Math.floor(Math.log10(width)));
  }

  public static EffectScale of(Studies studies) {
    List<Interval> intervals =
        IntStream.range(0, studies.size()).mapToObj(i -> intervalOf(studies, i, 0.95)).toList();
    return new EffectScale(studies.measure(), Forest.median(intervals));
  }

  public static EffectScale of(Optional<Measure> measure, Interval typical) {
    return new EffectScale(measure, typical);
  }

  /** For effects as they are. */
  public static EffectScale plain(Interval typical) {
    return new EffectScale(Optional.empty(), typical);
  }

  /** For a result that may be on another measure than the studies, as PETO's can be. */
  public EffectScale on(Optional<Measure> other, Interval typical) {
    return other.orElse(Measure.MD) == measure ? this : new EffectScale(other, typical);
  }

  /** One study's own confidence interval. */
  public static Interval intervalOf(Studies studies, int study, double level) {
    double margin =
        Distributions.centralQuantile(level, Distributions.NORMAL) * studies.standardError(study);
    return new Interval(studies.effect(study) - margin, studies.effect(study) + margin);
  }

  /** What the written numbers are, such as "Risk ratio". */
  public String title() {
    return title;
  }

  /** On the scale of the analysis; NaN where no value means no effect. */
  public double noEffect() {
    return measure.hasNullValue() ? 0 : Double.NaN;
  }

  public String format(double effect) {
    double value = measure.backTransform(effect);
    if (decimals > MOST_DECIMALS && Math.abs(value) < 0.01) {
      return Numbers.scientific(value, 3);
    }
    int shown = Math.min(decimals, 15);
    // A ratio or a proportion is never 0, and must not be shown so. A huge one needs no decimals.
    boolean isPositive = measure.backTransform(Double.NEGATIVE_INFINITY) == 0;
    if (isPositive && (value < Math.pow(10, -shown) || value >= HUGE_RATIO)) {
      return value < 100 * HUGE_RATIO
          ? Numbers.significant(value, 2)
          : Numbers.scientific(value, 2);
    }
    return Numbers.rounded(value, shown);
  }

  public String format(Interval interval) {
    return Double.isNaN(interval.width())
        ? "NA"
        : "[" + format(interval.lower()) + ", " + format(interval.upper()) + "]";
  }

  public String format(double effect, Interval interval) {
    return Double.isNaN(effect) ? "NA" : format(effect) + " " + format(interval);
  }

  Ruler ruler(Interval range) {
    return new Ruler(range, ticks(range), title, noEffect());
  }

  private List<Tick> ticks(Interval range) {
    if (measure.backTransformedDescription().isEmpty()) {
      return Axis.roundTicks(range);
    }
    if (measure.isLogarithm() && range.width() > 2) {
      return decades(range);
    }
    Interval shown =
        new Interval(measure.backTransform(range.lower()), measure.backTransform(range.upper()));
    // Even steps of a proportion would crowd into the middle of a wide logit scale.
    List<Tick> natural =
        measure == Measure.PLO && range.width() > 3
            ? DoubleStream.of(1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 0.99, 0.999)
                .mapToObj(Tick::at)
                .toList()
            : Axis.roundTicks(shown);
    return natural.stream()
        .map(tick -> new Tick(measure.transform(tick.value()), tick.label()))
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
}
