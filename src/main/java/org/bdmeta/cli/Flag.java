package org.bdmeta.cli;

import java.util.List;
import org.bdmeta.data.InvalidInputException;
import picocli.CommandLine.Model.ArgSpec;

/** An option or argument, whose value is known once the command line has been parsed. */
record Flag<T>(String name, ArgSpec spec) {
  boolean isGiven() {
    return spec.getValue() != null;
  }

  T get() {
    return spec.getValue();
  }

  T or(T otherwise) {
    return isGiven() ? get() : otherwise;
  }

  /** Refuses options that would otherwise be ignored unsaid. */
  static void refuse(List<? extends Flag<?>> idle, String circumstance) {
    for (Flag<?> flag : idle) {
      if (flag.isGiven()) {
        throw new InvalidInputException(
            flag.name + " does not apply " + circumstance + ". Remove it.");
      }
    }
  }
}
