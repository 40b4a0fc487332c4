package org.bdmeta.report.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Comparison;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Prediction;
import org.bdmeta.estimate.TestResult;

/**
 * Several methods fitted to one analysis and its subgroups, once for the plots and the page.
 *
 * @param totals those of the methods that could be fitted, in their order
 * @param failures why the others could not
 * @param bySubgroup empty without subgroups
 */
public record Pooling(
    Studies studies,
    double level,
    List<Method> methods,
    List<Total> totals,
    Map<Method, String> failures,
    List<Comparison.Entry> bySubgroup) {

  /** A fit and its pooled effect; with moderators, that at their means. */
  public record Total(Fit fit, Prediction effect) {
    public Method method() {
      return fit.method();
    }
  }

  public static Pooling of(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    List<Total> totals = new ArrayList<>();
    Map<Method, String> failures = new EnumMap<>(Method.class);
    for (Method method : methods) {
      try {
        Fit fit = analysis.suitedTo(method).fit(studies, method);
        totals.add(new Total(fit, fit.predict(moderatorMeans(studies))));
      } catch (InvalidInputException | ArithmeticException e) {
        failures.put(method, e.getMessage());
      }
    }
    List<Comparison.Entry> bySubgroup =
        studies.hasSubgroups() ? analysis.tabulate(studies, methods).entries() : List.of();
    return new Pooling(studies, analysis.level(), methods, totals, failures, bySubgroup);
  }

  /** The methods' results in one subgroup. */
  public List<Comparison.Entry> in(String subgroup) {
    return bySubgroup.stream().filter(entry -> subgroup.equals(entry.subgroup())).toList();
  }

  /** Of the pooled effects, so there is none with moderators. */
  public Optional<TestResult> subgroupTest(Method method) {
    return bySubgroup.stream()
        .filter(entry -> entry.row().method() == method && !studies.hasModerators())
        .flatMap(entry -> entry.subgroupTest().stream())
        .filter(test -> !Double.isNaN(test.pValue()))
        .findFirst();
  }

  public static double[] moderatorMeans(Studies studies) {
    return IntStream.range(studies.hasIntercept() ? 1 : 0, studies.terms().size())
        .mapToDouble(
            term ->
                IntStream.range(0, studies.size())
                    .mapToDouble(study -> studies.design(study, term))
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
