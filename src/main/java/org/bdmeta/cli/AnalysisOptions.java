package org.bdmeta.cli;

import java.util.List;
import org.bdmeta.estimate.Likelihood;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.WaldTest;

/** The options that say how to fit, whatever the method. */
final class AnalysisOptions {
  final Flag<Integer> replicates;
  final Flag<Integer> threads;
  private final Flag<Double> level;
  private final Flag<String> test;
  private final Flag<String> likelihood;
  private final Flag<Long> seed;

  AnalysisOptions(Flags flags) {
    level = flags.one("--level L", Double.class, "Confidence level (default 0.95).");
    test =
        flags.one(
            "--test TEST",
            String.class,
            "For methods with a Wald interval: " + Flags.names(List.of(WaldTest.values())) + ".");
    likelihood =
        flags.one(
            "--likelihood KIND", String.class, "BD's likelihood: published (default) or exact.");
    seed = flags.one("--seed S", Long.class, "For all that is random (default 1).");
    replicates =
        flags.one(
            "--replicates N",
            Integer.class,
            "Of BOOT (default 25000) or of the outlier test (default 999).");
    threads = flags.one("--threads N", Integer.class, "Default: all cores.");
  }

  /** The option that chooses the methods to set side by side. */
  static Flag<List<String>> methodsFlag(Flags flags, String byDefault) {
    return flags.several(
        "--methods A,B",
        String.class,
        "Any of "
            + Flags.names(List.of(Method.values()))
            + ". 'all' is "
            + Flags.names(Method.ALL)
            + ". Default: "
            + byDefault
            + ".");
  }

  static Flag<List<String>> methodsFlag(Flags flags) {
    return methodsFlag(flags, Flags.names(Method.PAPER));
  }

  static List<Method> methods(Flag<List<String>> names) {
    return names.isGiven() ? Method.parseAll(names.get()) : Method.PAPER;
  }

  MetaAnalysis analysis() {
    MetaAnalysis analysis = MetaAnalysis.withDefaults();
    analysis = level.isGiven() ? analysis.withLevel(level.get()) : analysis;
    analysis = test.isGiven() ? analysis.withTest(WaldTest.parse(test.get())) : analysis;
    analysis =
        likelihood.isGiven()
            ? analysis.withLikelihood(Likelihood.parse(likelihood.get()))
            : analysis;
    analysis = seed.isGiven() ? analysis.withSeed(seed.get()) : analysis;
    analysis = replicates.isGiven() ? analysis.withReplicates(replicates.get()) : analysis;
    return threads.isGiven() ? analysis.withThreads(threads.get()) : analysis;
  }
}
