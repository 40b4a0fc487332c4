package org.bdmeta.io.internal.revman;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.io.internal.rows.Numeral;
import org.bdmeta.io.internal.table.DataRows;
import org.bdmeta.io.internal.table.Header;

/** The columns by which RevMan 5 and RevMan Web arrange studies into outcomes and subgroups. */
public final class RevManExport {
  private static final List<String> VERSION_5 =
      List.of("comparisonnumber", "outcomenumber", "subgroupnumber", "datatype", "effectmeasure");
  private static final List<String> WEB =
      List.of(
          "analysisgroup",
          "analysisnumber",
          "analysisname",
          "subgroup",
          "applicability",
          "givse",
          "mean");

  private final Header header;
  private final DataRows body;

  RevManExport(Header header, DataRows body) {
    this.header = header;
    this.body = body;
  }

  static boolean isVersion5(Header header) {
    return header.hasKeys("comparisonnumber", "outcomenumber");
  }

  static boolean isWeb(Header header) {
    return header.hasKeys("analysisnumber", "analysisname")
        || header.hasKeys("analysisnumber", "analysisgroup");
  }

  /** Read as a plain table, an export without its numbering would pool all its outcomes. */
  public static void checkNumbered(Header header) {
    if (header.hasKeys("name", "datatype", "total1") && !isVersion5(header)) {
      throw new InvalidInputException(
          "This RevMan export does not tell its outcomes apart. Export it again with the columns"
              + " Comparison Number and Outcome Number.");
    }
  }

  public static Set<Integer> columns(Header header) {
    return (isVersion5(header) ? VERSION_5 : WEB)
        .stream().flatMap(key -> header.withKey(key).stream()).collect(Collectors.toSet());
  }

  /** The outcomes in file order. The predicate tells whether a row has an SD or standard error. */
  List<RevManOutcome> outcomes(IntPredicate hasSpread) {
    Map<String, RevManOutcome> outcomes = new LinkedHashMap<>();
    for (int row = 0; row < body.size(); row++) {
      if (!isVersion5(header)) {
        String number = number("analysisgroup", "analysisnumber", row);
        RevManOutcome outcome =
            outcomes.computeIfAbsent(
                number + " " + cell("analysisname", row), key -> new RevManOutcome(number));
        outcome.name = cell("analysisname", row);
        outcome.rows.add(row);
      } else if (!cell("outcomenumber", row).equals("0")) {
        String number = number("comparisonnumber", "outcomenumber", row);
        addVersion5Row(
            outcomes.computeIfAbsent(number, RevManOutcome::new), row, hasSpread.test(row));
      }
    }
    return List.copyOf(outcomes.values());
  }

  /** An outcome and each of its subgroups open with a summary row, which has totals but no SD. */
  private void addVersion5Row(RevManOutcome outcome, int row, boolean hasSpread) {
    String name = Objects.requireNonNullElse(body.label(row), "");
    boolean opensOutcome = outcome.subgroupNames.isEmpty();
    boolean opensSubgroup = !outcome.subgroupNames.containsKey(cell("subgroupnumber", row));
    boolean isSummary = opensSubgroup && !hasSpread;
    outcome.subgroupNames.putIfAbsent(
        cell("subgroupnumber", row), isSummary && !opensOutcome ? name : "");
    if (opensOutcome) {
      outcome.name = isSummary ? name : "";
      outcome.dataType = cell("datatype", row);
      outcome.effectMeasure = cell("effectmeasure", row);
    }
    if (!isSummary) {
      outcome.rows.add(row);
    }
  }

  private String number(String major, String minor, int row) {
    return (cell(major, row).isEmpty() ? "" : cell(major, row) + ".") + cell(minor, row);
  }

  Optional<Integer> subgroupColumn() {
    return header.withKey(isVersion5(header) ? "subgroupnumber" : "subgroup");
  }

  /** Empty for a row in no subgroup. */
  String subgroup(RevManOutcome outcome, int row) {
    if (!isVersion5(header)) {
      return cell("subgroup", row);
    }
    String number = cell("subgroupnumber", row);
    return number.equals("0") ? "" : (number + " " + outcome.subgroupNames.get(number)).strip();
  }

  /** Empty if the cell is missing or the file has no such column. */
  public String cell(String key, int row) {
    return header.withKey(key).map(body::text).map(column -> column.get(row)).orElse("");
  }

  /** NaN unless the cell is a number. */
  double number(String key, int row) {
    Numeral numeral = Numeral.parse(cell(key, row));
    return numeral == null ? Double.NaN : numeral.value();
  }
}
