package org.bdmeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;

/** Runs the command line inside the test's own process. */
final class Shell {
  private static final String COMMA_OUTSIDE_QUOTES = ",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";

  record Result(int status, String out, String err) {
    List<String> lines() {
      return out.lines().toList();
    }

    /** A column of CSV output. */
    List<String> column(String name) {
      assertEquals(0, status, err);
      int index = List.of(lines().get(0).split(",")).indexOf(name);
      assertTrue(index >= 0, name + " is not in " + lines().get(0));
      return out.lines().skip(1).map(line -> line.split(COMMA_OUTSIDE_QUOTES, -1)[index]).toList();
    }

    double number(String name, int row) {
      return Double.parseDouble(column(name).get(row));
    }
  }

  private Shell() {}

  static Result run(String command, String... inputLines) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(String.join("\n", inputLines).getBytes(UTF_8));
    int status = Main.run(command.isEmpty() ? new String[0] : command.split(" "), in, out, err);
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
