package org.bdmeta.report.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.Interval;
import org.bdmeta.report.internal.Numbers;

/**
 * What a plot of labelled intervals shows, before {@link ForestPlot} or the page lays it out.
 *
 * @param figuresHeader what stands above the entries' figures
 * @param notes the lines below the axis
 */
public record Forest(
    String title, String figuresHeader, List<Section> sections, Ruler ruler, List<String> notes) {
  public static final Interval NO_INTERVAL = new Interval(Double.NaN, Double.NaN);
  public static final int MOST_ROWS = 5000;

  /** An interval this many times as wide as the median one does not get to set the scale. */
  private static final double OUTSIZED = 8;

  /**
   * Rows under one header.
   *
   * @param subject the header of the labels
   * @param above what the further columns share, such as "Weight (%)"; may be empty
   */
  public record Section(String subject, String above, List<String> columns, List<Row> rows) {
    static Section plain(String subject, List<? extends Row> rows) {
      return new Section(subject, "", List.of(), List.copyOf(rows));
    }
  }

  /** One line of a section. */
  public sealed interface Row {}

  /** Text across the plot: the name of a subgroup, or a remark on the rows above. */
  public record Words(String text, boolean isHeading) implements Row {}

  /**
   * A study or a pooled result.
   *
   * @param cells for the section's further columns; those at the end may be left off
   */
  public record Entry(String label, Symbol symbol, String figures, List<String> cells)
      implements Row {
    static Entry of(String label, Symbol symbol, EffectScale scale, List<String> cells) {
      return new Entry(label, symbol, scale.format(symbol.estimate(), symbol.interval()), cells);
    }
  }

  /** A forest on an axis that suits its rows. */
  static Forest of(
      String title, double level, EffectScale scale, List<Section> sections, List<String> notes) {
    return new Forest(
        title,
        figuresHeader(level),
        sections,
        scale.ruler(rangeOf(sections, scale.noEffect())),
        notes);
  }

  static String figuresHeader(double level) {
    return "Estimate [" + Numbers.percent(level) + " CI]";
  }

  /** Holds the diamonds and the ordinary studies, and the rest as far as that costs little. */
  static Interval rangeOf(List<Section> sections, double reference) {
    List<Symbol> symbols = entriesOf(sections).stream().map(Entry::symbol).toList();
    double widest = OUTSIZED * median(symbols.stream().map(Symbol::interval).toList()).width();
    List<Interval> intervals = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (symbol.interval().width() <= widest) {
        intervals.add(symbol.interval());
      }
      if (symbol.shape() != Symbol.Shape.SQUARE) {
        intervals.add(new Interval(symbol.estimate(), symbol.estimate()));
      }
    }
    Interval affordable = Axis.around(limitsOf(intervals), 0.5);
    symbols.forEach(symbol -> intervals.addAll(List.of(symbol.interval(), symbol.prediction())));
    intervals.add(new Interval(reference, reference));
    return Axis.around(limitsOf(intervals).filter(affordable::contains), 0.04);
  }

  List<Entry> entries() {
    return entriesOf(sections);
  }

  static void checkSize(int rows) {
    if (rows > MOST_ROWS) {
      throw new InvalidInputException(
          "A forest plot can have at most " + MOST_ROWS + " rows. Plot fewer studies or groups.");
    }
  }

  /** By width, of those that have one. */
  static Interval median(List<Interval> intervals) {
    List<Interval> sorted =
        intervals.stream()
            .filter(i -> i.width() > 0)
            .sorted(Comparator.comparing(Interval::width))
            .toList();
    return sorted.isEmpty() ? new Interval(0, 1) : sorted.get((sorted.size() - 1) / 2);
  }

  static DoubleStream limitsOf(List<Interval> intervals) {
    return intervals.stream().flatMapToDouble(i -> DoubleStream.of(i.lower(), i.upper()));
  }

  private static List<Entry> entriesOf(List<Section> sections) {
    return sections.stream()
        .flatMap(section -> section.rows().stream())
        .filter(Entry.class::isInstance)
        .map(Entry.class::cast)
        .toList();
  }
}
