package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Role;
import org.bdmeta.estimate.Method;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/** What R needs to know of roles and methods, so that it keeps no list of its own. */
final class Definitions {
  static final List<Role> EFFECTS = List.of(Role.YI, Role.SEI, Role.VI, Role.DF, Role.ETA);

  /** The roles that effects are computed from. */
  static final List<Role> SUMMARIES =
      Inputs.NUMERIC.stream()
          .filter(role -> !EFFECTS.contains(role) && !Inputs.REPORTED.contains(role))
          .toList();

  private Definitions() {}

  static void addTo(Operations operations) {
    operations.add("roles", request -> roles()).add("methods", Definitions::methods);
  }

  private static Message roles() {
    return new Message()
        .putText("numeric", Inputs.NUMERIC, Role::toString)
        .putText("summaries", SUMMARIES, Role::toString);
  }

  private static Message methods(Message request) {
    List<Method> methods;
    try {
      methods = Method.parseAll(Arrays.asList(request.texts("names")));
    } catch (InvalidInputException refusedWhenFitted) {
      methods = List.of();
    }
    return new Message()
        .putText("name", methods, Method::name)
        .putNumbers("uses.df", methods, method -> method.usesDegreesOfFreedom() ? 1 : 0)
        .putNumbers("is.random", methods, method -> method.isRandom() ? 1 : 0);
  }
}
