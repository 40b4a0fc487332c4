package org.bdmeta.cli;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bdmeta.RealRenjin;
import org.bdmeta.cli.Shell.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected output and statuses are those of GNU R's Rscript. */
class RunCommandTest {
  @Test
  void theScriptGetsItsArgumentsAndStandardInput(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("script.R");
    Files.writeString(
        script,
        """
        writeLines(base::commandArgs(TRUE))
        writeLines(basename(grep("^--file=", commandArgs(), value = TRUE)))
        writeLines(readLines("stdin"))
        """);
    Result result = run("run " + script + " a --help -- @b", "piped");
    assertEquals(List.of("a", "--help", "--", "@b", "script.R", "piped"), result.lines());
    assertEquals(0, result.status());
  }

  @Test
  void visibleValuesArePrintedWhateverTheScriptDefinesOrTheLocaleIs() {
    Result result =
        run(
            "run -",
            "print.mine <- function(x) cat('mine\\n'); eval <- quit <- NULL",
            "structure(1, class = 'mine'); invisible(2); NULL; quote(a + b); 0.5",
            "length(commandArgs(TRUE))",
            "c(sys.nframe(), (function() sign(sys.nframe()))())",
            "(deep <- function(n) if (n == 0) 0 else 1 + deep(n - 1))(1500)");
    assertEquals(
        List.of("mine", "NULL", "a + b", "[1] 0.5", "[1] 0", "[1] 0 1", "[1] 1500"),
        result.lines());
  }

  @Test
  void warningsFollowTheOption() {
    Result result =
        run(
            "run -",
            "warning('shown'); options(warn = -1); warning('hidden'); options(warn = 2)",
            "cat(tryCatch(warning('caught'), error = conditionMessage))",
            "warning('fatal'); cat('too far')");
    assertEquals("(converted from warning) caught", result.out());
    assertMentions(result.err(), "Warning: shown", "line 3: (converted from warning) fatal");
    assertFalse(result.err().contains("hidden"));
    assertEquals(1, result.status());
  }

  @Test
  void nothingCatchesQuit() {
    Result result =
        run(
            "run -",
            ".Last <- function() cat('last')",
            "tryCatch(base::quit(status = 3), condition = print, finally = cat('finally'))",
            "cat('too far')");
    assertEquals(new Result(3, "last", ""), result);
  }

  @Test
  void anErrorGivesItsLineAndCalls() {
    Result result =
        run(
            "run -",
            "inner <- function() {",
            "  stop('no good')",
            "}; outer <- function() inner();",
            "# A comment",
            "",
            "x <- 1 +",
            "  outer();");
    assertMentions(result.err(), "standard input, line 6: no good", "Calls: outer -> inner\n");
    assertEquals(1, result.status());
    assertMentions(run("run -", "1", "", "f(2))").err(), "line 3: syntax error");
    assertMentions(run("run -", "f <- function() f()", "f()").err(), "line 2", "too deeply");
  }

  @Test
  void renjinIsCalledMissingOnlyWhenItIs() {
    ClassLoader none = ClassLoader.getPlatformClassLoader();
    assertMentions(runWith(none, "run -", "1").err(), "Renjin is not on the class path");
  }

  @Test
  void aRenjinThatCannotStartGivesTheCause() {
    ClassLoader broken = RealRenjin.loaderOf(jar -> !jar.contains("vfs"));
    assertMentions(runWith(broken, "run -", "1").err(), "did not start", "vfs", "is missing");
  }

  private static Result run(String command, String... input) {
    return runWith(RealRenjin.loader(), command, input);
  }

  private static Result runWith(ClassLoader loader, String command, String... input) {
    ClassLoader usualLoader = Thread.currentThread().getContextClassLoader();
    Locale usualLocale = Locale.getDefault(Locale.Category.FORMAT);
    Thread.currentThread().setContextClassLoader(loader);
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    try {
      return Shell.run(command, input);
    } finally {
      Thread.currentThread().setContextClassLoader(usualLoader);
      Locale.setDefault(Locale.Category.FORMAT, usualLocale);
    }
  }
}
