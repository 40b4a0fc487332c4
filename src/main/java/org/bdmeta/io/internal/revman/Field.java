package org.bdmeta.io.internal.revman;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdmeta.data.Role;

/** The columns of RevMan's exports, with their headers in RevMan Web and in RevMan 5. */
enum Field {
  COMPARISON("Analysis group", "Comparison Number"),
  OUTCOME("Analysis number", "Outcome Number"),
  OUTCOME_NAME("Analysis name", null),
  SUBGROUP("Subgroup", null),
  SUBGROUP_NUMBER("Subgroup number"),
  APPLICABILITY("Applicability"),
  STUDY("Study", "Name", Role.STUDY),
  YEAR("Study year", "Year of study"),

  // How the outcome was analysed, which RevMan Web leaves unsaid.
  DATA_TYPE("Data Type"),
  METHOD("Statistical Method"),
  MEASURE("Effect Measure"),
  MODEL("Analysis Model"),
  TOTALS("Totals"),
  SWAPPED("Swap Events"),
  LOGARITHMS("Log Data"),

  MEAN_1("Experimental mean", "Mean 1", Role.M1I),
  SD_1("Experimental SD", "SD 1", Role.SD1I),
  EVENTS_1("Experimental cases", "Events 1", Role.AI),
  TOTAL_1("Experimental N", "Total 1", Role.N1I),
  MEAN_2("Control mean", "Mean 2", Role.M2I),
  SD_2("Control SD", "SD 2", Role.SD2I),
  EVENTS_2("Control cases", "Events 2", Role.CI),
  TOTAL_2("Control N", "Total 2", Role.N2I),
  /** RevMan 5 exports only the {@link #ESTIMATE} made from it. */
  GENERIC_EFFECT("GIV Mean", null, Role.YI),
  GENERIC_ERROR("GIV SE", "SE", Role.SEI),
  O_MINUS_E("O-E"),
  VARIANCE("Variance", "Var"),

  // RevMan's own results for the study, with ratios as ratios and weights in percent.
  ESTIMATE("Mean", "Effect Estimate"),
  LOWER("CI start"),
  UPPER("CI end"),
  WEIGHT("Weight"),

  /** Of Q, which only a summary row has. */
  DEGREES("df");

  private static final Map<Role, Field> BY_ROLE =
      Arrays.stream(values())
          .filter(field -> field.role != null)
          .collect(Collectors.toUnmodifiableMap(field -> field.role, field -> field));

  final String inWeb;

  /** Null if RevMan 5 has no such column. */
  private final String inVersion5;

  private final Role role;

  Field(String header) {
    this(header, header);
  }

  Field(String inWeb, String inVersion5) {
    this(inWeb, inVersion5, null);
  }

  Field(String inWeb, String inVersion5, Role role) {
    this.inWeb = inWeb;
    this.inVersion5 = inVersion5;
    this.role = role;
  }

  /** The field that has the role, which one must. */
  static Field of(Role role) {
    return BY_ROLE.get(role);
  }

  /** The variance is known by both its headers in RevMan 5. */
  List<String> headers(boolean isVersion5) {
    if (!isVersion5) {
      return List.of(inWeb);
    }
    return this == VARIANCE ? List.of(inVersion5, inWeb) : Stream.ofNullable(inVersion5).toList();
  }

  Optional<Role> role() {
    return Optional.ofNullable(role);
  }
}
