package org.bdmeta.report;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdmeta.data.Measure;
import org.bdmeta.estimate.Coefficient;
import org.bdmeta.estimate.Fit;
import org.bdmeta.estimate.Heteroscedasticity;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.internal.Numbers;

/** One fit in words and figures. Used once. */
final class FitText {
  private static final int LABEL_WIDTH = 27;

  private final Fit fit;
  private final int decimals;
  private final String level;
  private final StringBuilder text = new StringBuilder();

  FitText(Fit fit, int decimals) {
    this.fit = fit;
    this.decimals = decimals;
    level = Numbers.percent(fit.level());
  }

  String brief() {
    addEstimates();
    line("tau2", Numbers.of(fit.tau2()));
    addOtherParameters();
    addNotes();
    return text.toString();
  }

  String summary() {
    addEstimates();
    line("tau2", Numbers.of(fit.tau2()) + confidence(fit.tau2Interval(), value -> value));
    addOtherParameters();
    line("I2", Numbers.fixed(fit.heterogeneity().i2(), 1) + "%");
    line(
        fit.studies().hasModerators() ? "Residual heterogeneity" : "Heterogeneity",
        Numbers.test("Q", fit.heterogeneity().q()));
    if (!fit.studies().hasModerators() && !Double.isNaN(fit.tau2Interval().lower())) {
      addPrediction(fit.predict().predictionInterval());
    }
    if (fit.heavyTails().isPresent() || fit.mixture().isPresent()) {
      line(
          "Log-likelihood",
          Numbers.of(fit.logLikelihood().orElseThrow())
              + ", AIC "
              + Numbers.of(fit.aic())
              + ", BIC "
              + Numbers.of(fit.bic()));
    }
    fit.bartlettTest()
        .ifPresent(test -> line("Bartlett's test of sigma2", Numbers.test("chi2", test)));
    fit.heteroscedasticity().ifPresent(this::addTests);
    addNotes();
    return text.toString();
  }

  private void addEstimates() {
    List<Coefficient> rows = fit.coefficients();
    Table table =
        Table.of(
            List.of(
                Column.ofText("term", rows, Coefficient::term),
                Column.ofNumbers("estimate", rows, Coefficient::estimate),
                Column.ofNumbers("se", rows, Coefficient::standardError),
                Column.ofNumbers("ci.lb", rows, row -> row.interval().lower()),
                Column.ofNumbers("ci.ub", rows, row -> row.interval().upper()),
                Column.ofNumbers("pval", rows, Coefficient::pValue)));
    text.append(fit.method().description())
        .append(" (")
        .append(fit.method())
        .append(fit.method() == Method.BD ? ", " + fit.likelihood() : "")
        .append(")\n")
        .append(fit.studies().measure().map(Measure::description).orElse("Effect"))
        .append(" in " + fit.studies().size() + " studies, with ")
        .append(level)
        .append(" confidence intervals\n\n")
        .append(TextTable.format(table, decimals))
        .append('\n');
    if (!fit.studies().hasModerators()) {
      fit.studies().measure().ifPresent(this::addBackTransformed);
    }
  }

  private void addBackTransformed(Measure measure) {
    Coefficient pooled = fit.pooled();
    String value = Numbers.of(measure.backTransform(pooled.estimate()));
    measure
        .backTransformedDescription()
        .ifPresent(
            name -> line(name, value + confidence(pooled.interval(), measure::backTransform)));
  }

  private void addOtherParameters() {
    if (!Double.isNaN(fit.sigma2())) {
      line("sigma2", Numbers.of(fit.sigma2()));
    }
    fit.heavyTails().ifPresent(tails -> line("vinv (1/df of the t)", Numbers.of(tails.vinv())));
    fit.mixture()
        .ifPresent(
            mixture -> {
              line("tau2 of outliers", Numbers.of(mixture.tau2Out()));
              line("Outlier probability", Numbers.of(mixture.outlierShare()));
            });
    fit.heteroscedasticity()
        .ifPresent(
            found -> {
              line("omega", Numbers.of(found.omega()));
              line("rho", Numbers.of(found.rho()));
            });
  }

  private void addPrediction(Interval interval) {
    if (Double.isNaN(interval.width())) {
      line(
          "Prediction interval",
          fit.studies().size() < 3 ? "needs at least 3 studies" : "has no degrees of freedom");
      return;
    }
    line(level + " prediction interval", range(interval, value -> value));
    fit.studies()
        .measure()
        .filter(measure -> measure.backTransformedDescription().isPresent())
        .ifPresent(measure -> line("  transformed back", range(interval, measure::backTransform)));
  }

  private void addTests(Heteroscedasticity found) {
    line("Test of omega = 0", Numbers.test("LR", found.omegaTest()));
    line("Test of rho = 0", Numbers.test("t", fit.rhoSlopeTest().orElseThrow()));
    line("  by LR, which is liberal", Numbers.test("LR", found.rhoTest()));
  }

  private void addNotes() {
    text.append(fit.notes().isEmpty() ? "" : "\n");
    fit.notes().forEach(note -> text.append(TextTable.paragraph("Note: ", note)));
  }

  private String confidence(Interval interval, DoubleUnaryOperator scale) {
    return Double.isNaN(interval.width())
        ? ""
        : " (" + level + " CI " + range(interval, scale) + ")";
  }

  private static String range(Interval interval, DoubleUnaryOperator scale) {
    return Numbers.of(scale.applyAsDouble(interval.lower()))
        + " to "
        + Numbers.of(scale.applyAsDouble(interval.upper()));
  }

  private void line(String label, String value) {
    String padding = " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
    text.append(label).append(padding).append(value).append('\n');
  }
}
