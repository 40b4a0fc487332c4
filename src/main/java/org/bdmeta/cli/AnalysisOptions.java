package org.bdmeta.cli;

import org.bdmeta.estimate.Likelihood;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.WaldTest;
import picocli.CommandLine.Option;

/** The options that say how to fit, whatever the method. */
final class AnalysisOptions {
  @Option(names = "--level", paramLabel = "L", description = "Confidence level (default 0.95).")
  double level = 0.95;

  @Option(
      names = "--test",
      paramLabel = "TEST",
      completionCandidates = Choices.Tests.class,
      description = "For the methods with a Wald interval: ${COMPLETION-CANDIDATES}.")
  String test;

  @Option(
      names = "--likelihood",
      paramLabel = "KIND",
      description = "BD's likelihood: published (default) or exact.")
  String likelihood = "published";

  @Option(names = "--seed", paramLabel = "S", description = "For all that is random (default 1).")
  long seed = 1;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Of a bootstrap (default 25000; 999 for the outlier test).")
  Integer replicates;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  Integer threads;

  MetaAnalysis analysis() {
    MetaAnalysis analysis =
        MetaAnalysis.withDefaults()
            .withLevel(level)
            .withLikelihood(Likelihood.parse(likelihood))
            .withSeed(seed);
    analysis = test == null ? analysis : analysis.withTest(WaldTest.parse(test));
    analysis = replicates == null ? analysis : analysis.withReplicates(replicates);
    return threads == null ? analysis : analysis.withThreads(threads);
  }
}
