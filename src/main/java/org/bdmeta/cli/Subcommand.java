package org.bdmeta.cli;

import java.io.IOException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;

/** A command that declares its options as fields, and fails only by throwing. */
abstract class Subcommand {
  final Flags flags = new Flags();
  private final String description;

  Subcommand(String description) {
    this.description = description;
  }

  abstract void run(Terminal terminal) throws IOException;

  final CommandSpec spec(Terminal terminal) {
    return flags.command(
        description,
        () -> {
          run(terminal);
          return ExitCode.OK;
        });
  }
}
