package org.bdmeta.cli;

import java.util.List;
import org.bdmeta.data.InvalidInputException;
import picocli.CommandLine.Model.CommandSpec;

/** Checks of a command's options against each other. */
final class Usage {
  private Usage() {}

  /** Refuses an option that would otherwise be ignored unsaid. */
  static void refuse(CommandSpec command, List<String> options, String circumstance) {
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InvalidInputException(
            option + " does not apply " + circumstance + ". Remove it.");
      }
    }
  }
}
