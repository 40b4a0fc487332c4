package org.bdmeta.report.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Progress;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Forest.Entry;
import org.bdmeta.report.internal.plot.Forest.Row;
import org.bdmeta.report.internal.plot.Forest.Section;

/** The diagnostics that have one row for each study. */
public final class DiagnosticForests {
  private DiagnosticForests() {}

  /** The term's estimate without each study in turn, and below those with all. */
  public static Forest leaveOneOut(Fit fit, String term, Progress progress) {
    Forest.checkSize(fit.studies().size());
    Coefficient all = fit.coefficient(term);
    EffectScale scale = scaleOf(fit, term);
    List<Row> rows =
        rowsOf(fit.analysis().leaveOneOut(fit.studies(), fit.method(), progress), term, scale);
    Symbol diamond =
        Symbol.diamond(
            all.estimate(), all.interval(), Forest.NO_INTERVAL, Sketch.colourOf(fit.method()));
    rows.add(
        Entry.of(
            "None",
            diamond,
            scale,
            List.of(Numbers.pValue(all.pValue()), Numbers.significant(fit.tau2(), 3))));
    return forest(
        "Leave-one-out analysis",
        "Study left out",
        fit,
        term,
        scale,
        rows,
        "without each study in turn");
  }

  /** The term's estimate as the fit's studies are added, in the order that they are given. */
  public static Forest cumulative(Fit fit, Studies inOrder, String term, Progress progress) {
    Forest.checkSize(inOrder.size());
    EffectScale scale = scaleOf(fit, term);
    List<Row> rows =
        rowsOf(fit.analysis().cumulative(inOrder, fit.method(), progress), term, scale);
    return forest(
        "Cumulative analysis",
        "Study added",
        fit,
        term,
        scale,
        rows,
        "from each study and those above it");
  }

  public static Forest outlierProbabilities(List<String> labels, double[] probabilities) {
    if (labels.size() != probabilities.length
        || !Arrays.stream(probabilities).allMatch(p -> p >= 0 && p <= 1)) {
      throw new InvalidInputException("Give one probability, from 0 to 1, for each label.");
    }
    Forest.checkSize(labels.size());
    List<Entry> rows =
        IntStream.range(0, labels.size())
            .mapToObj(
                i ->
                    new Entry(
                        labels.get(i),
                        Symbol.dot(probabilities[i], Forest.NO_INTERVAL, Sketch.INK),
                        probabilities[i] < 0.001 ? "<0.001" : Numbers.fixed(probabilities[i], 3),
                        List.of()))
            .toList();
    return new Forest(
        "Outlier probabilities",
        "Probability",
        List.of(Section.plain("Study", rows)),
        Ruler.plain(new Interval(0, 1), "Outlier probability"),
        List.of());
  }

  /** A coefficient beside moderators has no meaning once transformed back. */
  private static EffectScale scaleOf(Fit fit, String term) {
    Interval typical = fit.coefficient(term).interval();
    return fit.studies().hasModerators()
        ? EffectScale.plain(typical)
        : EffectScale.of(fit.studies().measure(), typical);
  }

  private static List<Row> rowsOf(List<ComparisonRow> results, String term, EffectScale scale) {
    List<Row> rows = new ArrayList<>();
    for (ComparisonRow result : results) {
      Coefficient found = result.coefficient();
      if (found.term().equals(term)) {
        String tau2 = Double.isNaN(result.tau2()) ? "" : Numbers.significant(result.tau2(), 3);
        rows.add(
            result.isFitted()
                ? Entry.of(
                    result.group(),
                    Symbol.dot(
                        found.estimate(), found.interval(), Sketch.colourOf(result.method())),
                    scale,
                    List.of(Numbers.pValue(found.pValue()), tau2))
                : new Entry(result.group(), Symbol.NONE, "not fitted", List.of()));
      }
    }
    return rows;
  }

  private static Forest forest(
      String title,
      String subject,
      Fit fit,
      String term,
      EffectScale scale,
      List<Row> rows,
      String how) {
    String what = fit.studies().hasModerators() ? "coefficient of " + term : "pooled effect";
    List<String> notes = List.of(fit.method() + "'s " + what + " " + how + ".");
    return Forest.of(
        title,
        fit.level(),
        scale,
        List.of(new Section(subject, "", List.of("p", "tau²"), rows)),
        notes);
  }
}
