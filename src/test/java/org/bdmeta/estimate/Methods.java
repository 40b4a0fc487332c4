package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.stream.Stream;

/** The methods that tests of every method run over, so that a new one is tested unasked. */
final class Methods {
  private Methods() {}

  static Stream<Method> exactOnEffects() {
    return Arrays.stream(Method.values())
        .filter(method -> method.needsOnlyEffects() && !method.isRandom());
  }

  static Stream<Method> withModerators() {
    return exactOnEffects().filter(Method::takesModerators);
  }
}
