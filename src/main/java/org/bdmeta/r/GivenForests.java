package org.bdmeta.r;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.r.wire.Message;
import org.bdmeta.report.internal.plot.Drawing;
import org.bdmeta.report.internal.plot.GivenForest;
import org.bdmeta.report.internal.plot.GivenForest.Layout;
import org.bdmeta.report.internal.plot.GivenForest.Summary;

/**
 * Forests of results that R already has. Java cannot call R's transformation of the axis, so R
 * first asks which values will be printed, and sends them back with what it makes of them.
 */
final class GivenForests {
  private GivenForests() {}

  static Message valuesShown(Message request) {
    DoubleStream.Builder values = DoubleStream.builder();
    forest(request)
        .draw(
            value -> {
              values.add(value);
              return value;
            });
    return new Message().put("values", values.build().toArray());
  }

  static Drawing draw(Message request) {
    Map<Double, Double> transformed = new HashMap<>();
    if (request.has("values")) {
      double[] values = request.numbers("values");
      double[] shown = request.numbers("shown");
      IntStream.range(0, values.length).forEach(i -> transformed.put(values[i], shown[i]));
    }
    return forest(request).draw(value -> transformed.getOrDefault(value, value));
  }

  private static GivenForest forest(Message request) {
    List<String> labels = request.names("summaries");
    double[] estimates = request.numbers("estimates");
    double[] lower = request.numbers("lower");
    double[] upper = request.numbers("upper");
    List<Summary> summaries =
        IntStream.range(0, labels.size())
            .mapToObj(
                i -> new Summary(labels.get(i), estimates[i], new Interval(lower[i], upper[i])))
            .toList();
    Layout layout =
        new Layout(
            request.text("xlab"),
            range(request.numbers("alim")),
            Arrays.stream(request.numbers("at")).boxed().toList(),
            request.integer("ntick"),
            request.number("refline"));
    return new GivenForest(
        Inputs.table(request).usableStudies(),
        MetaAnalysis.withDefaults().withLevel(request.number("level")).level(),
        summaries,
        request.text("title"),
        layout,
        request.integer("digits"),
        request.names("footer"));
  }

  private static Optional<Interval> range(double[] limits) {
    if (limits.length != 0 && limits.length != 2) {
      throw new InvalidInputException("alim must be the two ends of the axis.");
    }
    return limits.length == 0 ? Optional.empty() : Optional.of(new Interval(limits[0], limits[1]));
  }
}
