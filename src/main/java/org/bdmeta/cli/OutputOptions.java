package org.bdmeta.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Table;
import picocli.CommandLine.Option;

/** The options that say how to give the results. */
final class OutputOptions {
  enum Format {
    TABLE,
    CSV,
    JSON;

    void write(Table table, Supplier<String> text, PrintWriter out) throws IOException {
      switch (this) {
        case CSV -> table.writeCsv(out);
        case JSON -> table.writeJson(out);
        case TABLE -> out.print(text.get());
      }
    }
  }

  static final String FORMATS = "table (default), csv or json.";

  @Option(names = "--format", paramLabel = "FORMAT", description = FORMATS)
  Format format = Format.TABLE;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also write a plot: .svg or .png.")
  Path plotFile;

  /** The plot comes last, so that a run that fails leaves its file alone. */
  void deliver(Table table, Supplier<String> text, Supplier<Plot> plot, PrintWriter out)
      throws IOException {
    format.write(table, text, out);
    if (!out.checkError() && plotFile != null) {
      plot.get().writeSvg(plotFile);
    }
  }
}
