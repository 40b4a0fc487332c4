package org.bdmeta.cli;

import java.util.List;
import java.util.Optional;
import org.bdmeta.estimate.Method;
import picocli.CommandLine.Option;

/** The option that chooses the methods to set side by side. */
final class MethodsOption {
  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = Choices.Methods.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}. The first five are the paper's and the default;"
              + " 'all' is the first nine.")
  List<String> names;

  Optional<List<Method>> given() {
    return names == null ? Optional.empty() : Optional.of(Method.parseAll(names));
  }

  List<Method> orDefault() {
    return given().orElse(Method.PAPER);
  }
}
