package org.bdmeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;

/** Runs the command line inside the test's own process. */
final class Shell {
  record Result(int status, String out, String err) {
    List<String> lines() {
      return out.lines().toList();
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
