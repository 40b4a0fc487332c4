package org.bdmeta.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output, and all else to standard error. */
@Command(
    name = "bdmeta",
    description = "Random-effects meta-analysis with a bivariate likelihood.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 2 bad input or usage, 1 anything else.")
public final class Main {
  private static final String UNDECODED = "\uFFFD";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    // System.out would hide a full disk from checkError.
    System.exit(run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    PrintWriter results = new PrintWriter(out, false, StandardCharsets.UTF_8);
    PrintWriter messages = new PrintWriter(err, true, StandardCharsets.UTF_8);
    Terminal terminal = new Terminal(in, results, messages);
    CommandLine line =
        withCommands(args.length == 0 ? "" : args[0], terminal)
            .setOut(results)
            .setErr(messages)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> misused(e, terminal))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, terminal));
    try {
      int status = line.execute(args);
      if (results.checkError()) {
        terminal.complain("The results could not be written to standard output.");
        return ExitCode.SOFTWARE;
      }
      if (status == ExitCode.USAGE && String.join("", args).contains(UNDECODED)) {
        terminal.complain(
            "Java could not read an argument's letters in this locale's encoding, "
                + System.getProperty("native.encoding")
                + ". Use the locale that they were typed in, as with LC_ALL=C.UTF-8.");
      }
      return status;
    } catch (OutOfMemoryError e) {
      terminal.complain("Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx4g.");
      return ExitCode.SOFTWARE;
    }
  }

  /** Reading a command's annotations is slow, so a command that is named is the only one added. */
  private static CommandLine withCommands(String named, Terminal terminal) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("compare", () -> new CompareCommand(terminal));
    commands.put("simulate", () -> new SimulateCommand(terminal).withParameterOptions());
    commands.put("run", () -> new RunCommand(terminal));
    CommandLine line = new CommandLine(new Main());
    if (commands.containsKey(named)) {
      return line.addSubcommand(commands.get(named).get());
    }
    commands.values().forEach(command -> line.addSubcommand(command.get()));
    line.getCommandSpec().version("bdmeta " + Version.current());
    return line;
  }

  private static int misused(ParameterException e, Terminal terminal) {
    if (!e.getCommandLine().getSubcommands().isEmpty()) {
      e.getCommandLine().usage(terminal.messages());
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    terminal.complain(e.getMessage() + "\nFor the choices, run '" + command + " --help'.");
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, Terminal terminal) {
    boolean badInput = e instanceof InvalidInputException;
    terminal.complain(badInput || e instanceof CommandFailure ? e.getMessage() : "Failed: " + e);
    return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
