package org.bdmeta.data;

import static org.bdmeta.data.Role.AI;
import static org.bdmeta.data.Role.CI;
import static org.bdmeta.data.Role.M1I;
import static org.bdmeta.data.Role.M2I;
import static org.bdmeta.data.Role.N1I;
import static org.bdmeta.data.Role.N2I;
import static org.bdmeta.data.Role.NI;
import static org.bdmeta.data.Role.RI;
import static org.bdmeta.data.Role.SD1I;
import static org.bdmeta.data.Role.SD2I;
import static org.bdmeta.data.Role.XI;

import java.util.List;

/**
 * The kinds of summaries that effects are computed from. One study's are held in an array, in the
 * order of the kind's roles.
 */
enum Summaries {
  ARMS(2, M1I, SD1I, N1I, M2I, SD2I, N2I),
  COUNTS(2, AI, N1I, CI, N2I),
  PAIRS(1, M1I, SD1I, M2I, SD2I, RI, NI),
  PROPORTION(1, XI, NI),
  CORRELATION(3, RI, NI),
  NONE(2);

  private static final String TOO_MANY_EVENTS = "there are more events than participants";

  private final int lostDegrees;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<Role> roles;

  Summaries(int lostDegrees, Role... roles) {
    this.lostDegrees = lostDegrees;
    this.roles = List.of(roles);
  }

  List<Role> roles() {
    return roles;
  }

  /** The degrees of freedom of a study with so many participants. */
  double degreesOfFreedom(double participants) {
    return participants - lostDegrees;
  }

  Measure defaultMeasure() {
    return switch (this) {
      case ARMS -> Measure.MD;
      case COUNTS -> Measure.RR;
      case PAIRS -> Measure.MC;
      case PROPORTION -> Measure.PLO;
      case CORRELATION -> Measure.ZCOR;
      case NONE -> null;
    };
  }

  /** Values beyond the {@link Bounds} that real studies do report, and so are no error. */
  boolean tolerates(Role role, double value) {
    return switch (role) {
      case SD1I, SD2I, SE1I, SE2I -> value == 0;
      case N1I, N2I, NI -> this != CORRELATION && value >= 0 && value <= 3;
      case RI -> this == PAIRS && Math.abs(value) == 1;
      default -> false;
    };
  }

  /** Why no measure can be computed from a study's summaries; null if nothing is in the way. */
  String obstacle(double[] s, double smallestArm) {
    return switch (this) {
      case ARMS ->
          Math.min(s[2], s[5]) < smallestArm
              ? "an arm has fewer than two participants"
              : s[1] == 0 && s[4] == 0 ? "both SDs are 0" : null;
      case COUNTS ->
          s[0] > s[1] || s[2] > s[3]
              ? TOO_MANY_EVENTS
              : s[1] == 0 || s[3] == 0 ? "an arm has no participants" : null;
      case PAIRS -> s[5] < 2 ? "there are fewer than two pairs" : null;
      case PROPORTION ->
          s[0] > s[1] ? TOO_MANY_EVENTS : s[1] == 0 ? "there are no participants" : null;
      case CORRELATION, NONE -> null;
    };
  }

  /** Why a formula gave no effect, though there was no {@link #obstacle}. */
  String whyUndefined(double[] s) {
    return switch (this) {
      case ARMS ->
          s[0] * s[3] <= 0
              ? "the means are not both above or both below 0"
              : "the effect is undefined";
      case COUNTS -> s[0] + s[2] == 0 ? "neither arm has an event" : "everyone has the event";
      case PAIRS -> "the change has no variance, or there are only two pairs";
      case PROPORTION, CORRELATION, NONE -> "the effect is undefined";
    };
  }

  boolean hasZeroSd(double[] s) {
    return this == ARMS && (s[1] == 0 || s[4] == 0);
  }

  /** Programs differ in what they add to such a study's counts. */
  boolean hasZeroCell(double[] s) {
    return this == COUNTS
        ? Counts.of(s).hasZero()
        : this == PROPORTION && (s[0] == 0 || s[0] == s[1]);
  }
}
