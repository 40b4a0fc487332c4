package org.bdmeta.data;

import java.util.List;
import java.util.Map;

/** The columns of a table that hold one kind of summaries, read a row at a time. */
final class SummaryColumns {
  private static final Map<Role, Role> ERROR_FOR_SD =
      Map.of(Role.SD1I, Role.SE1I, Role.SD2I, Role.SE2I);
  private static final Map<Role, Role> NON_EVENTS_FOR_SIZE =
      Map.of(Role.N1I, Role.BI, Role.N2I, Role.DI);

  private final StudyTable table;
  private final Summaries kind;
  private final Role[] roles;
  private final double[][] columns;

  /** The table must not be {@link #lacking} any. */
  SummaryColumns(StudyTable table, Summaries kind) {
    this.table = table;
    this.kind = kind;
    roles = new Role[kind.roles().size()];
    columns = new double[roles.length][];
    for (int i = 0; i < roles.length; i++) {
      roles[i] = standIn(table, kind, kind.roles().get(i));
      columns[i] = table.values(roles[i]);
    }
  }

  static List<Role> lacking(StudyTable table, Summaries kind) {
    return kind.roles().stream().filter(role -> !table.has(standIn(table, kind, role))).toList();
  }

  /** As in metafor, non-events count before an arm's size, which may be that at randomisation. */
  private static Role standIn(StudyTable table, Summaries kind, Role role) {
    Role other =
        (kind == Summaries.COUNTS ? NON_EVENTS_FOR_SIZE : ERROR_FOR_SD).getOrDefault(role, role);
    return table.has(other) && (kind == Summaries.COUNTS || !table.has(role)) ? other : role;
  }

  Summaries kind() {
    return kind;
  }

  double[] newStudy() {
    return new double[roles.length];
  }

  /** Fills in a row's summaries, and tells whether all are there and possible. */
  boolean read(int row, double[] study) {
    boolean usable = true;
    for (int i = 0; i < roles.length; i++) {
      study[i] = columns[i][row];
      usable &= !Double.isNaN(study[i]) && brokenRule(i, row) == null;
    }
    for (int i = 1; i < roles.length; i++) {
      if (roles[i] == Role.BI || roles[i] == Role.DI) {
        study[i] += study[i - 1];
      } else if (roles[i] == Role.SE1I || roles[i] == Role.SE2I) {
        study[i] *= Math.sqrt(study[kind == Summaries.ARMS ? i + 1 : roles.length - 1]);
      }
    }
    return usable;
  }

  /** Throws if the row has an impossible value. */
  void check(int row) {
    for (int i = 0; i < roles.length; i++) {
      String rule = brokenRule(i, row);
      if (rule != null) {
        throw table.badValue(row, table.describe(roles[i]), columns[i][row], rule);
      }
    }
  }

  private String brokenRule(int i, int row) {
    String rule = Bounds.brokenRule(roles[i], columns[i][row]);
    return rule == null || kind.tolerates(roles[i], columns[i][row]) ? null : rule;
  }
}
