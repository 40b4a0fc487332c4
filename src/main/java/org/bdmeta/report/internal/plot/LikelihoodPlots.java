package org.bdmeta.report.internal.plot;

import static org.bdmeta.report.internal.plot.Sketch.LEFT;
import static org.bdmeta.report.internal.plot.Sketch.LINE_HEIGHT;
import static org.bdmeta.report.internal.plot.Sketch.MARGIN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.Alternative;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.RegionPoint;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Mark.Stroke;

/** The two views of the normal likelihood: its profile, and the joint region. */
public final class LikelihoodPlots {
  private static final double WIDTH = 600;
  private static final double BOTTOM = 320;
  private static final int STEPS = 240;
  private static final Stroke CURVE = new Stroke(Sketch.INK, 1.5, false);

  private final Sketch sketch = new Sketch();
  private final Axis across;
  private final Axis up;
  private double y = BOTTOM + Axis.DEPTH;

  private LikelihoodPlots(Interval effects, Interval heights) {
    across = new Axis(effects, MARGIN + Axis.breadth(heights), WIDTH - 2 * MARGIN);
    up = new Axis(heights, BOTTOM, MARGIN);
  }

  public static Drawing profile(MetaAnalysis analysis, Studies studies, String term) {
    List<Fit> fits =
        Stream.of(Method.HT, Method.NB, Method.GS)
            .filter(method -> method != Method.NB || !studies.hasModerators())
            .map(method -> analysis.fit(studies, method))
            .toList();
    Fit normal = fits.get(0);
    Coefficient best = normal.coefficient(term);
    Interval range =
        Axis.around(
            Forest.limitsOf(fits.stream().map(fit -> fit.coefficient(term).interval()).toList()),
            0.15);
    // The estimate is among the points, since the peak can be narrower than a step.
    double[] effects =
        DoubleStream.concat(
                DoubleStream.of(best.estimate()),
                IntStream.rangeClosed(0, STEPS)
                    .mapToDouble(i -> range.lower() + range.width() * i / STEPS))
            .sorted()
            .toArray();
    double[] heights = Arrays.stream(effects).map(at -> heightAt(normal, term, at)).toArray();

    LikelihoodPlots plot = new LikelihoodPlots(range, Axis.around(Arrays.stream(heights), 0.05));
    double cut = plot.up.pixel(heightAt(normal, term, best.interval().upper()));
    plot.sketch.segment(plot.across.start(), cut, plot.across.end(), cut, Sketch.GUIDE);
    fits.forEach(fit -> plot.drawLimits(fit, term, EffectScale.plain(best.interval())));
    plot.sketch.line(plot.xs(Arrays.stream(effects)), plot.ys(Arrays.stream(heights)), CURVE);
    return plot.finish(normal, term, "Profile log-likelihood", "The grey line is HT's cut-off.");
  }

  public static Drawing region(Fit fit, String term) {
    List<List<RegionPoint>> pieces = fit.jointRegion(term);
    List<RegionPoint> points = pieces.stream().flatMap(List::stream).toList();
    double highest = points.stream().mapToDouble(RegionPoint::tau2).max().orElseThrow();
    LikelihoodPlots plot =
        new LikelihoodPlots(
            Axis.around(points.stream().mapToDouble(RegionPoint::theta), 0.08),
            new Interval(0, 1.05 * highest));
    for (List<RegionPoint> piece : pieces) {
      double[] x = plot.xs(piece.stream().mapToDouble(RegionPoint::theta));
      double[] y = plot.ys(piece.stream().mapToDouble(RegionPoint::tau2));
      plot.sketch.polygon(x, y, "#d6ebf8");
      plot.sketch.line(x, y, CURVE);
    }
    double estimate = fit.coefficient(term).estimate();
    plot.sketch.marker(
        plot.across.pixel(estimate), plot.up.pixel(fit.tau2()), 4, 16, 0, Sketch.INK);
    return plot.finish(
        fit,
        term,
        "tau²",
        "Hardy and Thompson's "
            + Numbers.percent(fit.level())
            + " joint confidence region. The dot is the maximum of the normal likelihood, at "
            + Numbers.of(estimate)
            + " and tau² = "
            + Numbers.of(fit.tau2())
            + ".");
  }

  /** The log-likelihood less its maximum, which is −r²/2. */
  private static double heightAt(Fit normal, String term, double effect) {
    double r = normal.test(term, effect, Alternative.TWO_SIDED).statistic();
    return -r * r / 2;
  }

  private void drawLimits(Fit fit, String term, EffectScale scale) {
    Interval interval = fit.coefficient(term).interval();
    Stroke stroke = new Stroke(Sketch.colourOf(fit.method()), 1.5, fit.method() == Method.NB);
    for (double x : xs(Forest.limitsOf(List.of(interval)).filter(Double::isFinite))) {
      sketch.segment(x, up.start(), x, up.end(), stroke);
    }
    double middle = y + LINE_HEIGHT / 2;
    sketch.segment(MARGIN, middle, MARGIN + 24, middle, stroke);
    String limits = Numbers.percent(fit.level()) + " limits " + scale.format(interval);
    sketch.label(MARGIN + 30, middle, fit.method() + ": " + limits, LEFT);
    y += LINE_HEIGHT;
  }

  private Drawing finish(Fit fit, String term, String upTitle, String caption) {
    Studies studies = fit.studies();
    String effect = studies.measure().map(Measure::description).orElse("Effect");
    across.drawBelow(
        sketch,
        BOTTOM,
        Axis.roundTicks(across.range()),
        studies.hasModerators() ? "Coefficient" : effect);
    up.drawLeft(sketch, across.start(), upTitle);
    String subject = studies.hasModerators() ? "The coefficient is that of " + term + ". " : "";
    y = sketch.paragraph(y, WIDTH - 2 * MARGIN, subject + caption, LEFT);
    return sketch.toDrawing(upTitle + " against the effect", WIDTH, y + MARGIN);
  }

  private double[] xs(DoubleStream effects) {
    return effects.map(across::pixel).toArray();
  }

  private double[] ys(DoubleStream heights) {
    return heights.map(up::pixel).toArray();
  }
}
