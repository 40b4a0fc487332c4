package org.bdmeta.io.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.Header;
import org.bdmeta.io.internal.table.ReadOptions;

/** Finds the column for a role: the one the user named, or else the one with a known header. */
public final class RoleFinder {
  public static final List<Role> ARMS = Measure.MD.summaries();
  static final List<Role> CORRELATIONS = Measure.ZCOR.summaries();

  private final Header header;
  private final ReadOptions options;
  private final Map<Role, List<Integer>> candidates = new EnumMap<>(Role.class);

  public RoleFinder(Header header, ReadOptions options) {
    this.header = header;
    this.options = options;
    Set<Integer> named = new HashSet<>();
    for (Role role : Role.values()) {
      candidates.put(
          role, isNamed(role) ? header.matching(options.columns.get(role)) : new ArrayList<>());
      named.addAll(candidates.get(role));
    }
    for (int column = 0; column < header.width(); column++) {
      Optional<Role> role = ColumnNames.roleOf(header.key(column));
      if (role.isPresent() && !isNamed(role.get()) && !named.contains(column)) {
        candidates.get(role.get()).add(column);
      }
    }
    takeSeAsStandardDeviation();
    addPrecisionOfEffects(Role.SEI, named);
    addPrecisionOfEffects(Role.VI, named);
  }

  /** In the meta package's books, Ne, Me and Se are the experimental arm's size, mean and SD. */
  private void takeSeAsStandardDeviation() {
    if (!header.hasKeys("ne", "me", "se")
        || has(Role.SD1I)
        || isNamed(Role.SD1I)
        || isNamed(Role.SEI)) {
      return;
    }
    List<Integer> columns =
        candidates.get(Role.SEI).stream()
            .filter(column -> header.key(column).equals("se"))
            .toList();
    candidates.get(Role.SEI).removeAll(columns);
    candidates.get(Role.SD1I).addAll(columns);
  }

  private void addPrecisionOfEffects(Role role, Set<Integer> named) {
    if (isNamed(role)) {
      return;
    }
    for (String effect : preferred(Role.YI).stream().map(header::key).distinct().toList()) {
      List<Integer> own =
          IntStream.range(0, header.width())
              .filter(column -> !named.contains(column))
              .filter(column -> ColumnNames.isPrecisionOf(effect, role, header.key(column)))
              .boxed()
              .toList();
      candidates.put(
          role, Stream.concat(candidates.get(role).stream(), own.stream()).distinct().toList());
    }
  }

  public boolean isNamed(Role role) {
    return options.columns.containsKey(role);
  }

  boolean has(Role role) {
    return !candidates.get(role).isEmpty();
  }

  public boolean hasAll(List<Role> roles) {
    return roles.stream().allMatch(this::has);
  }

  boolean hasEffectAndPrecision() {
    return has(Role.YI) && (has(Role.SEI) || has(Role.VI));
  }

  boolean givesEffects() {
    return hasEffectAndPrecision() || hasAll(ARMS) || hasAll(CORRELATIONS);
  }

  int knownNames() {
    return (int) Stream.of(Role.values()).filter(this::has).count();
  }

  /** The candidates; only those with the role's own name, if there are any. */
  List<Integer> preferred(Role role) {
    List<Integer> all = candidates.get(role);
    List<Integer> own = all.stream().filter(i -> header.key(i).equals(role.toString())).toList();
    return own.isEmpty() ? all : own;
  }

  /** Fails for a name that the user gave and no column has, or that was given twice. */
  public void checkNamed() {
    Map<Integer, Role> taken = new HashMap<>();
    options.columns.forEach(
        (role, name) -> {
          Role other = taken.put(header.named(name, Wording.column(role, name)), role);
          if (other != null) {
            throw new InvalidInputException(
                "Column "
                    + Wording.quote(name)
                    + " cannot be both "
                    + other
                    + " and "
                    + role
                    + ". Correct "
                    + Wording.column(role, name)
                    + ".");
          }
        });
  }

  /** The columns of these roles, and that of the labels if there is one. */
  public Map<Role, Integer> require(List<Role> roles) {
    Map<Role, Integer> columns = new EnumMap<>(Role.class);
    candidates.get(Role.STUDY).stream()
        .min(Comparator.comparing(column -> ColumnNames.LABELS.indexOf(header.key(column))))
        .ifPresent(column -> columns.put(Role.STUDY, column));
    Map<Role, String> lacking = new EnumMap<>(Role.class);
    roles.stream().filter(role -> !has(role)).forEach(role -> lacking.put(role, "HEADER"));
    if (!lacking.isEmpty()) {
      throw lack(lacking);
    }
    for (Role role : roles) {
      List<Integer> found = preferred(role);
      if (found.size() > 1) {
        throw new InvalidInputException(
            "Each of the columns "
                + header.quoteAll(found)
                + " could be "
                + role
                + ". Choose one, as in "
                + Wording.column(role, header.name(found.get(0)))
                + ".");
      }
      columns.put(role, found.get(0));
    }
    return columns;
  }

  private InvalidInputException lack(Map<Role, String> lacking) {
    return new InvalidInputException(
        "No column was recognised as "
            + lacking.keySet().stream().map(Role::toString).collect(Collectors.joining(", "))
            + ". "
            + header.listing()
            + " Add "
            + Wording.columns(lacking)
            + ". The studies need an effect yi with its standard error sei or variance vi; or each"
            + " arm's mean, SD and size (m1i, sd1i, n1i, m2i, sd2i, n2i); or a correlation ri with"
            + " its sample size ni."
            + (header.width() == 1
                ? " If the line holds several headers, give the separator with "
                    + Wording.SEPARATOR
                    + "."
                : ""));
  }
}
