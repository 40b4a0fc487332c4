package org.bdmeta.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.bdmeta.estimate.Likelihood;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.Plot;
import org.bdmeta.report.Table;
import picocli.CommandLine.Option;

/** What compare and simulate both take: how to analyse, and how to give the results. */
final class SharedOptions {
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "DL, HT, NB, GS, BD (the default five), FE, REML, HK, BDH, or all.")
  List<String> methodNames;

  @Option(names = "--level", paramLabel = "L", description = "Confidence level (default 0.95).")
  double level = 0.95;

  @Option(
      names = "--likelihood",
      paramLabel = "KIND",
      description = "BD's likelihood: published (default) or exact.")
  String likelihood = "published";

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  Integer threads;

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Also write a plot.")
  Path plotFile;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  List<Method> methods() {
    return methodNames == null ? Method.PAPER : Method.parseAll(methodNames);
  }

  MetaAnalysis analysis() {
    MetaAnalysis analysis =
        MetaAnalysis.withDefaults().withLevel(level).withLikelihood(Likelihood.parse(likelihood));
    return threads == null ? analysis : analysis.withThreads(threads);
  }

  /** The plot comes last, so that a run that fails leaves its file alone. */
  void deliver(Table table, Supplier<String> text, Supplier<Plot> plot, PrintWriter out)
      throws IOException {
    switch (format) {
      case CSV -> table.writeCsv(out);
      case JSON -> table.writeJson(out);
      case TABLE -> out.print(text.get());
    }
    if (!out.checkError() && plotFile != null) {
      plot.get().writeSvg(plotFile);
    }
  }
}
