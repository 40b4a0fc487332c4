package org.bdmeta.report.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.Prediction;

/** What a forest plot shows, before it is laid out. */
record Forest(
    Studies studies,
    double level,
    List<Study> rows,
    List<Pooled> pooled,
    List<Weights> weights,
    List<String> notes) {

  /** An interval this many times as wide as the median one does not get to set the scale. */
  private static final double OUTSIZED = 8;

  record Study(String label, double effect, Interval interval) {}

  record Pooled(Fit fit, Prediction prediction) {}

  /** Methods with the same weights share a column. */
  record Weights(List<Method> methods, List<Double> shares) {}

  static Forest of(MetaAnalysis analysis, Studies studies, List<Method> methods) {
    List<Pooled> pooled = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    double[] means = moderatorMeans(studies);
    for (Method method : methods) {
      try {
        Fit fit = analysis.fit(studies, method);
        pooled.add(new Pooled(fit, fit.predict(means)));
      } catch (InvalidInputException | ArithmeticException e) {
        notes.add(method + " could not be fitted.");
      }
    }
    if (studies.hasModerators()) {
      notes.add("The pooled effects are those at the means of the moderators.");
    }
    studies.droppedNote().ifPresent(notes::add);
    double z = Math.sqrt(2) * Erf.erfInv(analysis.level());
    List<Study> rows = new ArrayList<>();
    for (int i = 0; i < studies.size(); i++) {
      double effect = studies.effect(i);
      double margin = z * studies.standardError(i);
      rows.add(new Study(studies.label(i), effect, new Interval(effect - margin, effect + margin)));
    }
    return new Forest(studies, analysis.level(), rows, pooled, weightsOf(pooled), notes);
  }

  Interval medianInterval() {
    List<Interval> sorted =
        rows.stream().map(Study::interval).sorted(Comparator.comparing(Interval::width)).toList();
    return sorted.get((sorted.size() - 1) / 2);
  }

  /** Holds the diamonds and the ordinary studies, and the rest as far as that costs little. */
  Interval range() {
    double widest = OUTSIZED * medianInterval().width();
    List<Interval> intervals = new ArrayList<>();
    rows.stream().map(Study::interval).filter(i -> i.width() <= widest).forEach(intervals::add);
    pooled.forEach(method -> intervals.add(method.prediction().confidenceInterval()));
    Interval affordable = Axis.around(limitsOf(intervals), 0.5);
    rows.forEach(study -> intervals.add(study.interval()));
    pooled.forEach(method -> intervals.add(method.prediction().predictionInterval()));
    intervals.add(new Interval(0, 0));
    return Axis.around(limitsOf(intervals).filter(affordable::contains), 0.04);
  }

  static DoubleStream limitsOf(List<Interval> intervals) {
    return intervals.stream().flatMapToDouble(i -> DoubleStream.of(i.lower(), i.upper()));
  }

  private static double[] moderatorMeans(Studies studies) {
    return IntStream.range(studies.hasIntercept() ? 1 : 0, studies.terms().size())
        .mapToDouble(
            term ->
                IntStream.range(0, studies.size())
                    .mapToDouble(study -> studies.design(study, term))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private static List<Weights> weightsOf(List<Pooled> pooled) {
    Map<List<Double>, List<Method>> columns = new LinkedHashMap<>();
    for (Pooled method : pooled) {
      List<Double> shares = Arrays.stream(method.fit().weights()).boxed().toList();
      columns.computeIfAbsent(shares, unused -> new ArrayList<>()).add(method.fit().method());
    }
    return columns.entrySet().stream()
        .map(column -> new Weights(column.getValue(), column.getKey()))
        .toList();
  }
}
