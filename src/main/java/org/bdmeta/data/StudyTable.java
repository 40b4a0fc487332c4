package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdmeta.data.AnalysisRows.Rules;
import org.bdmeta.data.internal.Moderator;

/**
 * Columns as the user has them, one row per study, with NaN for a missing value. Immutable. The
 * values are checked when the table becomes {@link Studies}, so that one bad row spoils only its
 * own group. Every column and list must have one entry for each row, or it is refused.
 *
 * <pre>{@code
 * Studies studies = StudyTable.empty()
 *     .with(Role.YI, effects).with(Role.VI, variances).withModerator("dose", doses).toStudies();
 * }</pre>
 *
 * <p>Effects come from {@code yi}, and without that from the summaries: MD from two arms, RR from
 * counts, MC from pairs, PLO from proportions and ZCOR from correlations. Summaries or sample sizes
 * beside {@code yi} give its degrees of freedom. See {@link #withMeasure} for other measures.
 */
public final class StudyTable {
  /** The scale on which effects and their confidence limits are given. */
  public enum GivenScale {
    /** That of the analysis: a log ratio, a logit or Fisher's z. */
    ANALYSIS,
    /** That of the back-transformed result: a ratio, a proportion or a correlation. */
    NATURAL
  }

  private final Map<Role, double[]> columns = new EnumMap<>(Role.class);
  private final List<Moderator> moderators = new ArrayList<>();
  private final Map<Role, String> headers = new EnumMap<>(Role.class);
  private final int size;
  private final String firstColumn;
  private final RowFacts facts;

  private StudyTable(int size, String firstColumn, RowFacts facts) {
    this.size = size;
    this.firstColumn = firstColumn;
    this.facts = facts;
  }

  public static StudyTable empty() {
    return new StudyTable(0, null, new RowFacts());
  }

  /** Adds or replaces a numeric column. */
  public StudyTable with(Role role, double... values) {
    if (role == Role.STUDY) {
      throw new InvalidInputException("Labels are text: give them with withLabels.");
    }
    StudyTable table = copyFor(role.toString(), values.length);
    table.columns.put(role, values.clone());
    return table;
  }

  /** Names the studies. One with a null or blank label is named by its row number. */
  public StudyTable withLabels(String... labels) {
    return copyFor("slab (the study labels)", labels.length)
        .changed(f -> f.labels = labels.clone());
  }

  public StudyTable withModerator(String name, double... values) {
    return with(new Moderator(name, values.clone(), null));
  }

  /**
   * Adds a moderator of categories. Each analysis has a term, named by the factor and the level,
   * for every level that it has studies of but the first.
   *
   * @param values each row's level; null where missing
   * @param levels all levels in order; empty for the alphabetical order
   */
  public StudyTable withFactor(String name, List<String> values, List<String> levels) {
    return with(Design.factor(name, values, levels));
  }

  private StudyTable with(Moderator moderator) {
    String name = moderator.name;
    if (name.equals(Studies.INTERCEPT) || moderators.stream().anyMatch(m -> m.name.equals(name))) {
      throw Design.repeatedTerm(name);
    }
    Design.checkCount(moderators.size() + 2);
    StudyTable table = copyFor("moderator '" + name + "'", moderator.values.length);
    table.moderators.add(moderator);
    return table;
  }

  public StudyTable withoutIntercept() {
    return changed(f -> f.intercept = false);
  }

  /**
   * Names the measure to analyse. It is computed from the summaries if there is no {@code yi}. MD,
   * SMD and ZCOR replace a {@code yi} as well, with a warning if it differs; the other names
   * describe it. Effects known to be of another measure are computed again, or else refused.
   */
  public StudyTable withMeasure(Measure measure) {
    return changed(f -> f.measure = measure);
  }

  /**
   * States what each row's {@code yi} is, or without one what to compute for the row. Rows of
   * different measures can be in one table, but not in one analysis.
   *
   * @param measures null for a row whose measure is unknown
   */
  public StudyTable withRowMeasures(List<Measure> measures) {
    return copyFor("the measures", measures.size())
        .changed(f -> f.rowMeasures = orNull(measures.toArray(new Measure[0])));
  }

  /**
   * Lets a row without {@code yi} take its effect from its summaries, where it would be dropped.
   */
  public StudyTable withSummariesForMissingEffects() {
    return changed(f -> f.fillsFromSummaries = true);
  }

  /**
   * Declares the scale of {@code yi} and its limits; {@code sei} is always on that of the analysis.
   * By default the limits show it, and effects without limits are on the scale of the analysis.
   */
  public StudyTable withGivenScale(GivenScale scale) {
    return changed(f -> f.givenScale = Objects.requireNonNull(scale, "scale"));
  }

  /**
   * Sets the level of the limits {@code ci.lb} and {@code ci.ub}, which is 0.95 by default.
   *
   * @throws InvalidInputException unless it is between 0 and 1
   */
  public StudyTable withConfidenceLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          Bounds.complaint("The limits' level", level, "between 0 and 1"));
    }
    return changed(f -> f.confidenceLevel = level);
  }

  /**
   * Offers total sample sizes that may be stale, as the attribute of metafor's effects is once rows
   * are reordered. They become {@code ni} only for SMD and ZCOR, if they give the variances.
   */
  public StudyTable withPossibleSizes(double... sizes) {
    Measure measure = measure().orElse(null);
    if (sizes.length != size
        || !has(Role.YI)
        || has(Role.NI)
        || (measure != Measure.SMD && measure != Measure.ZCOR)) {
      return this;
    }
    EffectColumns source = new EffectColumns(this);
    double[] verified =
        source.hasGivenEffects() ? ImpliedDegrees.verifiedSizes(source, measure, sizes) : null;
    return verified == null ? this : with(Role.NI, verified);
  }

  /**
   * Divides each analysis into subgroups: see {@link Studies#subgroups}.
   *
   * @param levels each row's subgroup; null for a row in none
   */
  public StudyTable withSubgroups(List<String> levels) {
    return copyFor("subgroup", levels.size())
        .changed(f -> f.subgroups = levels.toArray(new String[0]));
  }

  /** Says where each row counts; null, like the default, is in both its subgroup and the total. */
  public StudyTable withMemberships(List<Membership> memberships) {
    return copyFor("the memberships", memberships.size())
        .changed(f -> f.memberships = orNull(memberships.toArray(new Membership[0])));
  }

  /**
   * Marks rows as RevMan's. As there, an SD of 0 then leaves a study out, and so does an impossible
   * value.
   *
   * @param analyses each row's published analysis; null for a row from elsewhere
   */
  public StudyTable withRevManAnalyses(List<RevManAnalysis> analyses) {
    return copyFor("the RevMan analyses", analyses.size())
        .changed(f -> f.revManAnalyses = orNull(analyses.toArray(new RevManAnalysis[0])));
  }

  /** Adds a sentence to the {@link Studies#warnings} of every analysis of this table. */
  public StudyTable withWarning(String warning) {
    return changed(
        f ->
            f.warnings =
                Stream.concat(f.warnings.stream(), Stream.of(warning)).distinct().toList());
  }

  /**
   * Adds sentences to the {@link Studies#warnings} of the analyses that hold these rows.
   *
   * @param warnings each row's; null for none. Equal ones are said once
   */
  public StudyTable withRowWarnings(List<String> warnings) {
    StudyTable table = copyFor("the warnings", warnings.size());
    String[] joined = warnings.toArray(new String[0]);
    for (int row = 0; facts.rowWarnings != null && row < size; row++) {
      String earlier = facts.rowWarnings[row];
      joined[row] =
          earlier == null
              ? joined[row]
              : joined[row] == null || earlier.contains(joined[row])
                  ? earlier
                  : earlier + " " + joined[row];
    }
    table.facts.rowWarnings = orNull(joined);
    return table;
  }

  /** Records where in a file the rows and columns came from, for errors to name. */
  public StudyTable withSource(int[] lines, Map<Role, String> columnHeaders) {
    StudyTable table = copyFor("lines", lines.length);
    table.facts.lines = lines.clone();
    table.headers.putAll(columnHeaders);
    return table;
  }

  /**
   * Writes every row's effect down: as {@code yi} and {@code sei} on the scale of the analysis,
   * with {@code df} and the row's measure where they are known. Summaries stay, and limits go. A
   * row with an impossible value gets NaN and a warning. The analyses of the result are those of
   * this.
   *
   * @throws InvalidInputException if a column is lacking
   */
  public StudyTable withEffects() {
    return new TableEffects(this, Rules.LENIENT).asTable();
  }

  /** For each row, why its values give no effect or what is odd about them; empty if nothing. */
  public List<String> effectRemarks() {
    return new TableEffects(this, Rules.LENIENT).remarks();
  }

  /**
   * The same in an analysis's words, with one sentence for the rows that share a remark. Those that
   * {@link #withEffects} keeps as warnings are not among them.
   */
  public List<String> effectWarnings() {
    return new TableEffects(this, Rules.LENIENT).sentences();
  }

  public int size() {
    return size;
  }

  public boolean has(Role role) {
    return role == Role.STUDY ? facts.labels != null : columns.containsKey(role);
  }

  /** A copy of a numeric column that the table {@link #has}. */
  public double[] column(Role role) {
    if (!columns.containsKey(role)) {
      throw new InvalidInputException("The table has no numeric column " + role + ".");
    }
    return columns.get(role).clone();
  }

  public String label(int row) {
    return isLabelled(row) ? facts.labels[row] : "Study " + (row + 1);
  }

  /**
   * The measure that was named, or that all rows state; or, without {@code yi}, the summaries' own.
   */
  public Optional<Measure> measure() {
    if (facts.measure != null) {
      return Optional.of(facts.measure);
    }
    if (facts.rowMeasures != null) {
      return rowMeasure(0)
          .filter(first -> Arrays.stream(facts.rowMeasures).allMatch(first::equals));
    }
    return has(Role.YI) ? Optional.empty() : EffectColumns.impliedMeasure(this);
  }

  /** See {@link #withRowMeasures}. */
  public Optional<Measure> rowMeasure(int row) {
    return entry(facts.rowMeasures, row);
  }

  /** Whether the table was given {@link #withSubgroups}. */
  public boolean hasSubgroups() {
    return facts.subgroups != null;
  }

  /** See {@link #withSubgroups}. */
  public Optional<String> subgroup(int row) {
    return entry(facts.subgroups, row);
  }

  /** See {@link #withMemberships}. */
  public Membership membership(int row) {
    return entry(facts.memberships, row).orElse(Membership.BOTH);
  }

  /** See {@link #withRevManAnalyses}. */
  public Optional<RevManAnalysis> revManAnalysis(int row) {
    return entry(facts.revManAnalyses, row);
  }

  /** See {@link #withWarning}. */
  public List<String> warnings() {
    return facts.warnings;
  }

  /** See {@link #withRowWarnings}. */
  public Optional<String> rowWarning(int row) {
    return entry(facts.rowWarnings, row);
  }

  /**
   * Every row's effect size, all NaN where it has none.
   *
   * @throws InvalidInputException if a column is lacking or a value is impossible
   */
  public List<EffectSize> effectSizes() {
    return new TableEffects(this, Rules.STRICT).sizes();
  }

  /**
   * Checks the table and leaves out the rows that have no effect or a missing moderator.
   *
   * @throws InvalidInputException as {@link #usableStudies} and {@link Studies#checkEstimable} do
   */
  public Studies toStudies() {
    return usableStudies().checkEstimable();
  }

  /**
   * As {@link #toStudies}, however few studies remain.
   *
   * @throws InvalidInputException if a column is lacking, a value is impossible, or the rows are of
   *     different measures
   */
  public Studies usableStudies() {
    return Studies.of(new EffectColumns(this), upTo(size));
  }

  /** Splits the rows by their keys. A null key marks a row whose group is missing. */
  public Groups groupBy(List<String> keys) {
    checkLength("by", keys.size());
    return new Groups(this, keys);
  }

  static int[] upTo(int count) {
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> i);
    return numbers;
  }

  /** The column itself, or null. */
  double[] values(Role role) {
    return columns.get(role);
  }

  List<Moderator> moderators() {
    return moderators;
  }

  RowFacts facts() {
    return facts;
  }

  boolean hasIntercept() {
    return facts.intercept;
  }

  /** Whether the row has all its moderators. Throws if one of them, or its η, is impossible. */
  boolean hasCovariates(int row) {
    if (has(Role.ETA)) {
      checked(Role.ETA, values(Role.ETA)[row], row);
    }
    boolean complete = true;
    for (int i = 0; i < moderators.size(); i++) {
      double value = moderators.get(i).values[row];
      String rule = Bounds.brokenRule(Role.YI, value);
      if (rule != null) {
        throw badValue(row, "moderator '" + moderators.get(i).name + "'", value, rule);
      }
      complete &= !Double.isNaN(value);
    }
    return complete;
  }

  double checked(Role role, double value, int row) {
    String rule = Bounds.brokenRule(role, value);
    if (rule != null) {
      throw badValue(row, describe(role), value, rule);
    }
    return value;
  }

  String describe(Role role) {
    return headers.containsKey(role)
        ? "column '" + headers.get(role) + "' (" + role + ")"
        : role.toString();
  }

  /** The row inside a sentence. */
  String name(int row) {
    return label(row) + (facts.lines == null ? "" : " (line " + facts.lines[row] + ")");
  }

  InvalidInputException badValue(int row, String column, double value, String rule) {
    String study = isLabelled(row) ? "'" + facts.labels[row] + "'" : Integer.toString(row + 1);
    String place = facts.lines == null ? "Study " : "Line " + facts.lines[row] + ", study ";
    return new InvalidInputException(
        place
            + study
            + ": "
            + Bounds.complaint(column, value, rule)
            + " Correct it, or make it NA to leave the study out.");
  }

  StudyTable without(Role... roles) {
    StudyTable table = copy(size, firstColumn);
    Arrays.stream(roles).forEach(table.columns::remove);
    return table;
  }

  StudyTable changed(Consumer<RowFacts> change) {
    StudyTable table = copy(size, firstColumn);
    change.accept(table.facts);
    return table;
  }

  private static <T> Optional<T> entry(T[] facts, int row) {
    return facts == null ? Optional.empty() : Optional.ofNullable(facts[row]);
  }

  private static <T> T[] orNull(T[] facts) {
    return Arrays.stream(facts).allMatch(Objects::isNull) ? null : facts;
  }

  private boolean isLabelled(int row) {
    return facts.labels != null && facts.labels[row] != null && !facts.labels[row].isBlank();
  }

  private void checkLength(String column, int length) {
    if (firstColumn != null && length != size) {
      throw new InvalidInputException(
          column
              + " has length "
              + length
              + ", but "
              + firstColumn
              + " has length "
              + size
              + ". Give one value per study.");
    }
  }

  private StudyTable copyFor(String column, int length) {
    checkLength(column, length);
    return copy(length, firstColumn == null ? column : firstColumn);
  }

  private StudyTable copy(int newSize, String newFirstColumn) {
    StudyTable table = new StudyTable(newSize, newFirstColumn, facts.copy());
    table.columns.putAll(columns);
    table.moderators.addAll(moderators);
    table.headers.putAll(headers);
    return table;
  }
}
