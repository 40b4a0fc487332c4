package org.bdmeta.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.bdmeta.data.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run an R script on Renjin, with library(bdmeta) available.")
final class RunCommand implements Callable<Integer> {
  /** Through javax.script, Renjin shows neither values nor warnings. This does, as Rscript does. */
  private static final String DRIVER =
      """
      local({
        show_warning <- function(w) {
          cat("Warning: ", conditionMessage(w), "\\n", sep = "", file = stderr())
          invokeRestart("muffleWarning")
        }
        for (statement in as.list(parse(text = .bdmeta_script))) {
          result <- withCallingHandlers(
            withVisible(eval(statement, globalenv())), warning = show_warning)
          if (result$visible) print(result$value)
        }
      })
      """;

  @Parameters(paramLabel = "SCRIPT.R", description = "The script, in UTF-8.")
  Path script;

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (!Files.isReadable(script) || Files.isDirectory(script)) {
      throw new InvalidInputException("Cannot read '" + script + "'. Check the name and folder.");
    }
    String source = new String(Files.readAllBytes(script), StandardCharsets.UTF_8);
    ScriptEngine renjin = new ScriptEngineManager().getEngineByName("Renjin");
    if (renjin == null) {
      throw new CommandFailure(
          "Renjin is not on the class path. Set RENJIN_CLASSPATH to its jars, or leave that unset"
              + " so that bin/bdmeta gets Renjin through the Maven profile 'renjin'.");
    }
    renjin.getContext().setWriter(terminal.results());
    renjin.getContext().setErrorWriter(terminal.messages());
    renjin.put(".bdmeta_script", source.replace("\uFEFF", "").replace("\r\n", "\n") + "\n");
    try {
      renjin.eval(DRIVER);
    } catch (ScriptException | RuntimeException e) {
      throw new CommandFailure("Error in " + script + ": " + e.getMessage());
    }
    return ExitCode.OK;
  }
}
