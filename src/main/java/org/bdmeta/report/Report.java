package org.bdmeta.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.simulate.Performance;

/** Results as text, as R and the command line print them. Immutable. The wording may change. */
public final class Report {
  private static final Set<String> NAMING = Set.of("group", "study", "method", "package");
  private static final Set<String> ON_EFFECT_SCALE = Set.of("estimate", "ci.lb", "ci.ub");

  private final int decimals;

  private Report(int decimals) {
    this.decimals = decimals;
  }

  /** Four decimals in tables. */
  public static Report withDefaults() {
    return new Report(Numbers.DECIMALS);
  }

  public Report withDecimals(int value) {
    if (value < 1 || value > 15) {
      throw new InvalidInputException("digits is " + value + ", but must be from 1 to 15.");
    }
    return new Report(value);
  }

  /** The coefficients, τ² and the notes. */
  public String brief(Fit fit) {
    return new FitText(fit, decimals).brief();
  }

  /** All that a report of the analysis needs. */
  public String summary(Fit fit) {
    return new FitText(fit, decimals).summary();
  }

  public String table(Table table) {
    return TextTable.format(table, decimals);
  }

  /** A comparison under a heading, then transformed back where its measure has another scale. */
  public String comparison(Table table, double level, Optional<Measure> measure) {
    String text =
        measure.map(Measure::description).orElse("Effect")
            + ", with "
            + Numbers.percent(level)
            + " confidence intervals\n\n"
            + table(table);
    Optional<String> scale = measure.flatMap(Measure::backTransformedDescription);
    if (scale.isEmpty() || !isPooled(table)) {
      return text;
    }
    return text
        + "\n"
        + scale.get()
        + ", transformed back\n\n"
        + table(backTransformed(table, measure.orElseThrow()));
  }

  /** One sentence for each cell of a simulation in which a fit failed. */
  public static List<String> failures(List<Performance> cells) {
    return cells.stream()
        .flatMap(
            cell ->
                cell.failureNote("of setting " + cell.setting() + " at m = " + cell.m()).stream())
        .toList();
  }

  /** A slope has no meaning once transformed back. */
  private static boolean isPooled(Table table) {
    return table.find("estimate").filter(column -> column.kind() != Column.Kind.TEXT).isPresent()
        && table
            .find("term")
            .filter(
                term ->
                    IntStream.range(0, term.size())
                        .allMatch(row -> Studies.INTERCEPT.equals(term.text(row))))
            .isPresent();
  }

  private static Table backTransformed(Table table, Measure measure) {
    List<Integer> rows = IntStream.range(0, table.size()).boxed().toList();
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      if (NAMING.contains(column.name())) {
        columns.add(column);
      } else if (ON_EFFECT_SCALE.contains(column.name())) {
        columns.add(
            Column.ofNumbers(
                column.name(), rows, row -> measure.backTransform(column.number(row))));
      }
    }
    return Table.of(columns);
  }
}
