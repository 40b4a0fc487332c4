package org.bdmeta.io.internal.revman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Membership;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.table.Header;

/** How RevMan 5 and RevMan Web arrange rows into outcomes and subgroups. */
public final class RevManExport {
  /** The weights of one pooled result sum to 100, so a sum past this is that of several. */
  static final double SEVERAL_POOLS = 150;

  private final RevManCells cells;
  private final FirstFew unnumbered = new FirstFew();

  RevManExport(RevManCells cells) {
    this.cells = cells;
  }

  /** Read as a plain table, an export without its numbering would pool all its outcomes. */
  public static void checkNumbered(Header header) {
    if (header.hasKeys("name", "datatype", "total1") && !RevManColumns.isVersion5(header)) {
      throw new InvalidInputException(
          "This RevMan export does not tell its outcomes apart. Export it again with the columns"
              + " Comparison Number and Outcome Number.");
    }
  }

  static Membership membership(RevManCells cells, int row) {
    return switch (Cells.key(cells.text(Field.APPLICABILITY, row))) {
      case "subgrouponly" -> Membership.SUBGROUP_ONLY;
      case "overallonly" -> Membership.TOTAL_ONLY;
      default -> Membership.BOTH;
    };
  }

  static double weight(RevManCells cells, List<Integer> rows) {
    return rows.stream()
        .mapToDouble(row -> cells.number(Field.WEIGHT, row))
        .filter(weight -> weight > 0)
        .sum();
  }

  /** The outcomes in file order. */
  List<RevManOutcome> outcomes(ReaderLog log) {
    Map<List<String>, List<Integer>> rowsByOutcome = new LinkedHashMap<>();
    for (int row = 0; row < cells.body.size(); row++) {
      String comparison = cells.text(Field.COMPARISON, row);
      String outcome = cells.text(Field.OUTCOME, row);
      // RevMan 5 heads each comparison with a row of its own.
      if (!cells.columns.isVersion5 || !outcome.equals("0")) {
        String number = comparison.isEmpty() ? outcome : comparison + "." + outcome;
        rowsByOutcome
            .computeIfAbsent(
                List.of(number, cells.text(Field.OUTCOME_NAME, row)), key -> new ArrayList<>())
            .add(row);
      }
    }
    List<RevManOutcome> outcomes = new ArrayList<>();
    rowsByOutcome.forEach(
        (key, rows) ->
            outcomes.add(
                cells.columns.isVersion5
                    ? ofVersion5(key.get(0), rows)
                    : ofWeb(key.get(0), key.get(1), rows)));
    log.warn(
        "Skipped as subgroups' summaries, since they total the rows below: ",
        unnumbered,
        ". To be sure, export the data again with the column Subgroup Number.");
    return outcomes;
  }

  /** An outcome and each of its subgroups open with a summary row, which alone has their name. */
  private RevManOutcome ofVersion5(String number, List<Integer> rows) {
    int first = rows.get(0);
    boolean hasSummary = isSummary(first);
    RevManOutcome outcome = new RevManOutcome(number, hasSummary ? label(first) : "", cells, first);
    outcome.lacksTotal = hasSummary && cells.columns.has(Field.LOWER) && !cells.isPrinted(first);
    Map<String, String> subgroups = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (int at = hasSummary ? 1 : 0; at < rows.size(); at++) {
      int row = rows.get(at);
      if (!cells.columns.has(Field.SUBGROUP_NUMBER) && isSummary(row) && totalsNext(rows, at)) {
        unnumbered.addLine(cells.body.line(row), label(row));
        continue;
      }
      String key = cells.text(Field.SUBGROUP_NUMBER, row);
      if (!key.isEmpty() && !key.equals("0") && !subgroups.containsKey(key)) {
        boolean opens = isSummary(row);
        subgroups.put(key, uniqueName(key, opens ? label(row) : "", names));
        if (opens) {
          continue;
        }
      }
      outcome.rows.add(row);
      outcome.place(row, subgroups.get(key));
    }
    return outcome;
  }

  /** Whether the row can be one: a summary has totals, but neither SD nor standard error. */
  private boolean isSummary(int row) {
    boolean isMarked =
        !cells.text(Field.DATA_TYPE, row).isEmpty() || !cells.text(Field.DEGREES, row).isEmpty();
    return !cells.anyFilled(List.of(row), Field.SD_1, Field.SD_2)
        && (isMarked || !cells.isFilled(Field.GENERIC_ERROR, row));
  }

  /** Whether a row's sizes and events are the sums of those in some rows right after it. */
  private boolean totalsNext(List<Integer> rows, int at) {
    List<Field> fields = List.of(Field.TOTAL_1, Field.TOTAL_2, Field.EVENTS_1, Field.EVENTS_2);
    double[] left = fields.stream().mapToDouble(f -> cells.number(f, rows.get(at))).toArray();
    int next = at + 1;
    for (; next < rows.size() && left[0] > 0; next++) {
      for (int i = 0; i < left.length; i++) {
        left[i] -= cells.number(fields.get(i), rows.get(next));
      }
    }
    return next > at + 1 && left[0] == 0 && Arrays.stream(left).noneMatch(x -> Math.abs(x) > 0);
  }

  private RevManOutcome ofWeb(String number, String name, List<Integer> rows) {
    RevManOutcome outcome = new RevManOutcome(number, name, cells, rows.get(0));
    outcome.rows.addAll(rows);
    Map<List<String>, List<Integer>> members = new LinkedHashMap<>();
    for (int row : rows) {
      List<String> key =
          List.of(cells.text(Field.SUBGROUP_NUMBER, row), cells.text(Field.SUBGROUP, row));
      if (!key.equals(List.of("", ""))) {
        members.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
      }
    }
    Set<String> names = new HashSet<>();
    members.forEach(
        (key, own) -> {
          // Without numbers, only their weights show that two subgroups share a name.
          boolean isSeveral = key.get(0).isEmpty() && weight(cells, own) > SEVERAL_POOLS;
          String subgroup = null;
          double filled = 0;
          for (int row : own) {
            double weight = weight(cells, List.of(row));
            if (subgroup == null || (isSeveral && filled > 99.99 && weight > 0.01)) {
              subgroup = uniqueName(key.get(0), key.get(1), names);
              filled = 0;
            }
            filled += weight;
            outcome.place(row, subgroup);
          }
        });
    return outcome;
  }

  private static String uniqueName(String number, String name, Set<String> taken) {
    String wanted = name.isEmpty() ? number : name;
    boolean isFree = !taken.contains(wanted);
    String unique = isFree ? wanted : wanted + " (subgroup " + (taken.size() + 1) + ")";
    taken.add(unique);
    return unique;
  }

  private String label(int row) {
    return Objects.requireNonNullElse(cells.body.label(row), "");
  }
}
