package org.bdmeta.io.internal.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;

/** The sets of columns from which one row can give an effect. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Shape {
  EFFECT("an effect with its standard error or variance", List.of(Role.YI, Role.SEI)),
  INTERVAL(
      "an effect or ratio with its confidence limits", List.of(Role.YI, Role.CI_LB, Role.CI_UB)),
  ARMS("each arm's mean, SD (or standard error) and size", Measure.MD.summaries()),
  COUNTS("each arm's events and size", Measure.RR.summaries()),
  PAIRS("two measurements of one group with their correlation", Measure.MC.summaries()),
  MEANS(
      "each arm's mean and its standard error", List.of(Role.M1I, Role.SE1I, Role.M2I, Role.SE2I)),
  CORRELATION("a correlation with its sample size", Measure.ZCOR.summaries()),
  PROPORTION("one group's events and size", Measure.PLO.summaries());

  private static final Map<Role, List<Role>> STAND_INS =
      Map.of(
          Role.SEI, List.of(Role.VI, Role.SE_RATIO),
          Role.SD1I, List.of(Role.SE1I),
          Role.SD2I, List.of(Role.SE2I));
  private static final Map<Role, List<Role>> STAND_INS_OF_COUNTS =
      Map.of(Role.N1I, List.of(Role.BI), Role.N2I, List.of(Role.DI));

  final String description;
  final List<Role> usualRoles;

  Shape(String description, List<Role> usualRoles) {
    this.description = description;
    this.usualRoles = usualRoles;
  }

  /** Empty for a measure that is never computed. */
  static Optional<Shape> of(Measure measure) {
    return Stream.of(values())
        .filter(shape -> shape.usualRoles.equals(measure.summaries()))
        .findFirst();
  }

  boolean isGivenEffect() {
    return usualRoles.contains(Role.YI);
  }

  /** Its roles, each as the one of its forms that the user named, or else that the file has. */
  List<Role> roles(RoleFinder finder) {
    return usualRoles.stream()
        .map(
            role ->
                forms(role)
                    .filter(finder::isNamed)
                    .findFirst()
                    .or(() -> forms(role).filter(finder::hasSurely).findFirst())
                    .or(() -> forms(role).filter(finder::has).findFirst())
                    .orElse(role))
        .toList();
  }

  boolean isCompleteIn(RoleFinder finder) {
    return finder.hasAll(roles(finder));
  }

  boolean isSurelyIn(RoleFinder finder) {
    return roles(finder).stream()
        .allMatch(role -> finder.hasSurely(role) || (finder.isNamed(role) && finder.has(role)));
  }

  boolean uses(Role role) {
    return usualRoles.stream().flatMap(this::forms).anyMatch(role::equals);
  }

  private Stream<Role> forms(Role role) {
    return Stream.concat(
        Stream.of(role),
        (this == COUNTS ? STAND_INS_OF_COUNTS : STAND_INS).getOrDefault(role, List.of()).stream());
  }
}
