package org.bdmeta.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Table;

/** The options that say how to give the results. */
final class OutputOptions {
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  /** A result in its two forms, of which only the one that is asked for is made. */
  record Result(Supplier<Table> table, Supplier<String> text) {
    static Result of(Table table) {
      return new Result(() -> table, table::toString);
    }
  }

  final Flag<Path> plotFile;
  private final Flag<Format> format;

  OutputOptions(Flags flags, String plot) {
    format = formatFlag(flags);
    plotFile = flags.one("--plot FILE", Path.class, "Also draw " + plot + ", as .svg or .png.");
  }

  static Flag<Format> formatFlag(Flags flags) {
    return flags.one("--format FORMAT", Format.class, "table (default), csv or json.");
  }

  static void write(Result result, Flag<Format> format, PrintWriter out) throws IOException {
    switch (format.or(Format.TABLE)) {
      case CSV -> result.table().get().writeCsv(out);
      case JSON -> result.table().get().writeJson(out);
      case TABLE -> out.print(result.text().get());
    }
  }

  boolean isForReading() {
    return format.or(Format.TABLE) == Format.TABLE;
  }

  /** The plot comes last, so that a run that fails leaves its file alone. */
  void deliver(Result result, Supplier<Plot> plot, PrintWriter out) throws IOException {
    write(result, format, out);
    if (!out.checkError() && plotFile.isGiven()) {
      plot.get().write(plotFile.get());
    }
  }
}
