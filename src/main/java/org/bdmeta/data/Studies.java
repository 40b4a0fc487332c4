package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The checked, complete studies of one analysis, numbered from 0. Immutable. For labels, variances,
 * summaries or moderators, start from a {@link StudyTable}.
 */
public final class Studies {
  /** The name of the constant term. */
  public static final String INTERCEPT = "(Intercept)";

  public static final int MAX_STUDIES = 1_000_000;
  public static final int MAX_COEFFICIENTS = 200;

  /** Beyond this ratio of two inputs, cubes of the weights would vanish. */
  private static final double WIDEST_RANGE = 1e30;

  private final StudyTable table;
  private final EffectColumns source;
  private final int[] rows;
  private final EffectSize[] effectSizes;
  private final List<String> dropped;
  private final List<String> terms;
  private final double[][] moderators;
  private final double[] eta;

  Studies(StudyTable table, EffectColumns source, int[] candidates) {
    if (candidates.length > MAX_STUDIES) {
      throw new InvalidInputException(
          "One analysis can have at most "
              + MAX_STUDIES
              + " studies, but this one has "
              + candidates.length
              + ". Split it into groups with by.");
    }
    this.table = table;
    this.source = source;
    terms = termsOf(table);
    moderators = table.moderators().values().toArray(new double[0][]);
    eta = table.values(Role.ETA);

    int[] kept = new int[candidates.length];
    EffectSize[] sizes = new EffectSize[candidates.length];
    List<String> incomplete = new ArrayList<>();
    int count = 0;
    for (int row : candidates) {
      EffectSize size = source.at(row);
      if (hasCovariates(row) && !Double.isNaN(size.effect())) {
        kept[count] = row;
        sizes[count++] = size;
      } else {
        incomplete.add(table.label(row));
      }
    }
    rows = Arrays.copyOf(kept, count);
    effectSizes = Arrays.copyOf(sizes, count);
    dropped = List.copyOf(incomplete);
    checkEnough();
    checkRange();
    if (hasModerators()) {
      Collinearity.check(this);
    }
  }

  /** Studies without degrees of freedom, which every method but BD and BDH can analyse. */
  public static Studies of(double[] yi, double[] sei) {
    return StudyTable.empty().with(Role.YI, yi).with(Role.SEI, sei).toStudies();
  }

  public static Studies of(double[] yi, double[] sei, double[] df) {
    return StudyTable.empty().with(Role.YI, yi).with(Role.SEI, sei).with(Role.DF, df).toStudies();
  }

  public int size() {
    return rows.length;
  }

  public double effect(int study) {
    return effectSizes[study].effect();
  }

  public double standardError(int study) {
    return effectSizes[study].standardError();
  }

  public boolean hasDegreesOfFreedom() {
    return source.hasDegreesOfFreedom();
  }

  /** NaN unless {@link #hasDegreesOfFreedom}. */
  public double degreesOfFreedom(int study) {
    return effectSizes[study].degreesOfFreedom();
  }

  /** The factor η in the within-study variance σ²η: as given, or else 1/df. */
  public double eta(int study) {
    return eta == null ? 1 / degreesOfFreedom(study) : eta[rows[study]];
  }

  public String label(int study) {
    return table.label(rows[study]);
  }

  /** The study's row in the table it came from. */
  public int row(int study) {
    return rows[study];
  }

  /** The coefficients' names: the intercept, if any, then the moderators. */
  public List<String> terms() {
    return terms;
  }

  public boolean hasIntercept() {
    return table.hasIntercept();
  }

  public boolean hasModerators() {
    return moderators.length > 0;
  }

  /** An entry of the design matrix. */
  public double design(int study, int term) {
    int moderator = hasIntercept() ? term - 1 : term;
    return moderator < 0 ? 1 : moderators[moderator][rows[study]];
  }

  public Optional<Measure> measure() {
    return source.measure();
  }

  /** The labels of the rows left out for a missing value. */
  public List<String> dropped() {
    return dropped;
  }

  /** A sentence that names the rows left out, if there are any. */
  public Optional<String> droppedNote() {
    return dropped.isEmpty()
        ? Optional.empty()
        : Optional.of("Dropped for a missing value: " + Prose.firstFew(dropped) + ".");
  }

  /**
   * The other studies.
   *
   * @throws InvalidInputException if they are too few, or their moderators are collinear
   */
  public Studies without(int study) {
    Objects.checkIndex(study, size());
    int[] others = IntStream.range(0, size()).filter(i -> i != study).map(this::row).toArray();
    return new Studies(table, source, others);
  }

  static List<String> termsOf(StudyTable table) {
    List<String> names = new ArrayList<>(table.moderators().keySet());
    if (table.hasIntercept()) {
      names.add(0, INTERCEPT);
    }
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "The model has no terms. Keep the intercept or add a moderator.");
    }
    return List.copyOf(names);
  }

  private boolean hasCovariates(int row) {
    boolean complete = eta == null || !Double.isNaN(source.checked(Role.ETA, row));
    if (hasModerators()) {
      for (Map.Entry<String, double[]> moderator : table.moderators().entrySet()) {
        double value = moderator.getValue()[row];
        Optional<String> rule = Bounds.brokenRule(Role.YI, value);
        if (rule.isPresent()) {
          throw table.badValue(row, "moderator '" + moderator.getKey() + "'", value, rule.get());
        }
        complete &= !Double.isNaN(value);
      }
    }
    return complete;
  }

  private void checkEnough() {
    if (size() <= terms.size()) {
      throw new InvalidInputException(
          "Too few studies: "
              + size()
              + " usable, but at least "
              + (terms.size() + 1)
              + " are needed, one more than the model has coefficients. Add studies"
              + (hasModerators() ? " or remove moderators." : ".")
              + droppedNote().map(note -> " " + note).orElse(""));
    }
  }

  private void checkRange() {
    double smallestSe = Double.POSITIVE_INFINITY;
    double smallestEta = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size(); i++) {
      smallestSe = Math.min(smallestSe, standardError(i));
      smallestEta = Math.min(smallestEta, eta(i));
    }
    for (int i = 0; i < size(); i++) {
      double largest = Math.max(Math.abs(effect(i)), standardError(i));
      if (largest > WIDEST_RANGE * smallestSe) {
        throw table.badValue(
            rows[i],
            "the effect or its standard error",
            largest,
            "at most 1e30 times the smallest standard error");
      }
      if (eta(i) > WIDEST_RANGE * smallestEta) {
        throw table.badValue(rows[i], "eta (or 1/df)", eta(i), "at most 1e30 times the smallest");
      }
    }
  }
}
