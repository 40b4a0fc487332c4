package org.bdmeta.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.bdmeta.data.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run an R script on Renjin, with library(bdmeta) available.")
final class RunCommand implements Callable<Integer> {
  /**
   * Through javax.script, Renjin shows neither values nor warnings, and ignores quit(). This makes
   * it behave as Rscript does.
   */
  private static final String DRIVER =
      """
      local({
        show_warning <- function(w) {
          cat("Warning: ", conditionMessage(w), "\\n", sep = "", file = stderr())
          invokeRestart("muffleWarning")
        }
        exit_status <- .bdmeta_status
        quit <- function(save = "default", status = 0, runLast = TRUE) {
          exit_status$set(as.integer(status))
          stop(structure(list(message = "quit"), class = c("quit", "condition")))
        }
        attach(list(quit = quit, q = quit), name = "bdmeta:run", warn.conflicts = FALSE)
        statements <- as.list(parse(text = .bdmeta_script))
        tryCatch(quit = invisible, for (statement in statements) {
          result <- withCallingHandlers(
            withVisible(eval(statement, globalenv())), warning = show_warning)
          if (result$visible) print(result$value)
        })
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
    // Renjin would write decimal commas in some locales. R never does.
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    ScriptEngine renjin = new ScriptEngineManager().getEngineByName("Renjin");
    if (renjin == null) {
      throw new CommandFailure(
          "Renjin is not on the class path. Set RENJIN_CLASSPATH to its jars, or leave that unset"
              + " so that bin/bdmeta gets Renjin through the Maven profile 'renjin'.");
    }
    renjin.getContext().setWriter(terminal.results());
    renjin.getContext().setErrorWriter(terminal.messages());
    renjin.put(".bdmeta_script", source.replace("\uFEFF", "").replace("\r\n", "\n") + "\n");
    AtomicInteger status = new AtomicInteger(ExitCode.OK);
    renjin.put(".bdmeta_status", status);
    try {
      renjin.eval(DRIVER);
    } catch (ScriptException | RuntimeException | StackOverflowError e) {
      throw new CommandFailure("Error in " + script + ": " + reason(e));
    }
    return status.get();
  }

  private static String reason(Throwable failure) {
    if (failure.getMessage() == null || failure.getMessage().equals("null")) {
      return failure.getCause() == null ? failure.toString() : reason(failure.getCause());
    }
    return failure.getMessage().strip();
  }
}
