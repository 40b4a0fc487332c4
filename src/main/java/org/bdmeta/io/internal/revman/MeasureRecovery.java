package org.bdmeta.io.internal.revman;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bdmeta.data.RevManAnalysis.Model;
import org.bdmeta.data.Studies;

/**
 * Finds an outcome's measure: the recipe that gives the estimates and limits that RevMan printed.
 *
 * @param recipe what RevMan used if the evidence {@link Evidence#settles} it, or else the default
 * @param misfits the rows whose printed results are not those of the recipe
 */
record MeasureRecovery(Recipe recipe, Evidence evidence, List<Integer> misfits) {
  enum Evidence {
    STATED,
    PRINTED,
    /** The file has no results for the outcome. */
    NONE,
    /** No recipe gives half of the printed results. */
    CONTRARY;

    boolean settles() {
      return this == STATED || this == PRINTED;
    }
  }

  /** For intervals of 95, 90 and 99%, which are those that RevMan offers. */
  private static final double[] QUANTILES = {1.959963985, 1.644853627, 2.575829304};

  /** Allows for a file that was saved with two decimals. */
  private static final double TOLERANCE = 0.006;

  /** RevMan Web prints so many. */
  private static final int MOST_DECIMALS = 6;

  /** RevMan Web copies a computed effect into the generic columns, and rounds both differently. */
  private static final double LEAST_GAIN_OF_ANOTHER_KIND = 1e-3;

  static MeasureRecovery of(RevManOutcome outcome, RevManCells cells) {
    Candidates candidates = new Candidates(outcome, cells);
    List<Recipe> recipes = candidates.all();
    List<Integer> printed = outcome.rows.stream().filter(cells::isPrinted).toList();
    if (printed.isEmpty()) {
      Evidence evidence = candidates.isStated() ? Evidence.STATED : Evidence.NONE;
      return new MeasureRecovery(recipes.get(0), evidence, List.of());
    }
    Trial likeliest = Trial.of(recipes.get(0), cells, printed);
    Trial best = likeliest;
    double leastGain = lastPlace(cells, printed);
    for (Recipe recipe : recipes.subList(1, recipes.size())) {
      Trial next = Trial.of(recipe, cells, printed);
      best = next.beats(best, leastGain) ? next : best;
    }
    if (2 * best.misfits().size() <= printed.size()) {
      return new MeasureRecovery(best.recipe(), Evidence.PRINTED, best.misfits());
    }
    return candidates.isStated()
        ? new MeasureRecovery(likeliest.recipe(), Evidence.STATED, likeliest.misfits())
        : new MeasureRecovery(likeliest.recipe(), Evidence.CONTRARY, List.of());
  }

  /** A recipe that is nearer by less than the last printed place may be so by rounding alone. */
  private static double lastPlace(RevManCells cells, List<Integer> rows) {
    int decimals =
        Stream.of(Field.ESTIMATE, Field.LOWER, Field.UPPER)
            .flatMap(field -> rows.stream().map(row -> cells.number(field, row)))
            .filter(Double::isFinite)
            .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
            .max()
            .orElse(0);
    return Math.pow(10, -Math.min(decimals, MOST_DECIMALS));
  }

  /** How a recipe fares; {@code gap} is the largest among the rows that fit. */
  private record Trial(Recipe recipe, List<Integer> misfits, double gap) {
    static Trial of(Recipe recipe, RevManCells cells, List<Integer> rows) {
      Studies studies = recipe.studies(cells, rows, Model.FE);
      List<Integer> misfits = new ArrayList<>();
      double largest = 0;
      int study = 0;
      for (int at = 0; at < rows.size(); at++) {
        boolean isUsable = study < studies.size() && studies.row(study) == at;
        double gap =
            isUsable
                ? gap(
                    recipe,
                    studies.effect(study),
                    studies.standardError(study++),
                    cells,
                    rows.get(at))
                : Double.NaN;
        if (gap <= TOLERANCE) {
          largest = Math.max(largest, gap);
        } else {
          misfits.add(rows.get(at));
        }
      }
      return new Trial(recipe, misfits, largest);
    }

    boolean beats(Trial other, double leastGain) {
      double margin =
          Math.max(
              leastGain, recipe.kind() == other.recipe.kind() ? 0 : LEAST_GAIN_OF_ANOTHER_KIND);
      return misfits.size() == other.misfits.size()
          ? gap < other.gap - margin
          : misfits.size() < other.misfits.size();
    }

    private static double gap(
        Recipe recipe, double effect, double error, RevManCells cells, int row) {
      double ofLimits = Double.POSITIVE_INFINITY;
      for (double z : QUANTILES) {
        double lower = distance(recipe, effect - z * error, cells.number(Field.LOWER, row));
        double upper = distance(recipe, effect + z * error, cells.number(Field.UPPER, row));
        ofLimits = Math.min(ofLimits, Math.max(lower, upper));
      }
      return Math.max(ofLimits, distance(recipe, effect, cells.number(Field.ESTIMATE, row)));
    }

    /** Absolute for small numbers and relative for large ones; 0 where nothing is printed. */
    private static double distance(Recipe recipe, double effect, double printed) {
      double ours = recipe.isRatio() ? Math.exp(effect) : effect;
      return Double.isNaN(printed) ? 0 : Math.abs(ours - printed) / Math.max(1, Math.abs(printed));
    }
  }
}
