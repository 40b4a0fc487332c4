package org.bdmeta.estimate;

import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;

/** What a method needs of each study. */
enum Input {
  EFFECTS,
  DEGREES_OF_FREEDOM;

  /**
   * The studies as the method uses them, which can be fewer.
   *
   * @throws InvalidInputException if they lack what it needs
   */
  Studies select(Method method, Studies studies) {
    return switch (this) {
      case EFFECTS -> studies;
      case DEGREES_OF_FREEDOM -> withDegreesOfFreedom(method, studies);
    };
  }

  private static Studies withDegreesOfFreedom(Method method, Studies studies) {
    if (!studies.hasDegreesOfFreedom()) {
      throw new InvalidInputException(
          method
              + " needs df, the degrees of freedom of each standard error. Give df (for two arms,"
              + " about n1 + n2 - 2), or the studies' summaries, from which effect_sizes() computes"
              + " it.");
    }
    return studies;
  }
}
