package org.bdmeta.report.internal.page;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;

/**
 * What the user asked for. Which method leads follows from this alone, never from a result.
 *
 * @param named empty for the default methods
 * @param runs empty for the rule of {@link SimulationBudget}
 * @param options as they were typed
 */
public record Choices(
    MetaAnalysis analysis,
    List<Method> named,
    OptionalInt runs,
    int threads,
    List<String> options) {
  /** A published analysis always comes first. */
  List<Method> methodsFor(Studies studies) {
    Stream<Method> published = studies.revManAnalysis().stream().map(unused -> Method.REVMAN);
    return Stream.concat(published, methods().stream()).distinct().toList();
  }

  List<Method> methods() {
    return named.isEmpty() ? Method.PAPER : named;
  }

  /** The method that leads where there is no published analysis. */
  Method preferred(boolean hasModerators) {
    if (named.isEmpty()) {
      return hasModerators ? Method.GS : Method.NB;
    }
    return named.stream()
        .filter(method -> method != Method.REVMAN)
        .findFirst()
        .orElse(Method.REVMAN);
  }

  public Choices withThreads(int count) {
    return new Choices(analysis.withThreads(count), named, runs, count, options);
  }
}
