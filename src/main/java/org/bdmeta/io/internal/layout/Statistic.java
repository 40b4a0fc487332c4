package org.bdmeta.io.internal.layout;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.rows.Cells;
import org.bdmeta.io.internal.table.Header;

/**
 * What a header seems to hold, though not whose. No number rests on this: it tells which layout a
 * file resembles, and when a role was given to a column that says it is something else.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
enum Statistic {
  EFFECT("effect es estimate beta or rr hr md smd ratio difference", "", Role.YI),
  MEAN("mean means m avg average", "mean.*|.*mean", Role.M1I, Role.M2I),
  SD("sd stdev stddev deviation", "sd.{0,3}|.{0,3}sd|std(?!err|mean|diff).*", Role.SD1I, Role.SD2I),
  SE("se sem stderr error err", "se\\d", Role.SEI, Role.SE1I, Role.SE2I, Role.SE_RATIO),
  VARIANCE("var variance", "", Role.VI),
  SIZE(
      "n total size participants patients subjects sample",
      "n[^o]?|n\\d.",
      Role.N1I,
      Role.N2I,
      Role.NI),
  EVENTS(
      "event events cases deaths responders positive",
      "event.*",
      Role.AI,
      Role.BI,
      Role.CI,
      Role.DI,
      Role.XI),
  LIMIT("lower upper low high lcl ucl lci uci lb ub ll ul ci", "", Role.CI_LB, Role.CI_UB),
  CORRELATION("r cor corr correlation rho", "", Role.RI);

  private final Set<String> words;
  private final Pattern keys;
  private final List<Role> roles;

  Statistic(String words, String keys, Role... roles) {
    this.words = Set.of(words.split(" "));
    this.keys = Pattern.compile(keys.isEmpty() ? "(?!)" : keys);
    this.roles = List.of(roles);
  }

  boolean isHeldBy(Role role) {
    return roles.contains(role);
  }

  boolean isIn(String header) {
    List<String> parts =
        Cells.words(header).stream()
            .map(
                word ->
                    Character.isDigit(word.charAt(word.length() - 1))
                        ? word.substring(0, word.length() - 1)
                        : word)
            .toList();
    // Age and BMI describe the participants, in sheets of every kind.
    return !parts.contains("age")
        && !parts.contains("bmi")
        && !(this == SIZE
            && (parts.contains("studies") || parts.contains("effect") || EVENTS.isIn(header)))
        && (parts.stream().anyMatch(words::contains) || keys.matcher(Cells.key(header)).matches());
  }

  List<Integer> columnsIn(Header header) {
    return IntStream.range(0, header.width())
        .filter(column -> isIn(header.name(column)))
        .boxed()
        .toList();
  }
}
