package org.bdmeta.data;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Columns as the user has them, one row per study, with NaN for a missing value. Immutable. The
 * values are checked when the table becomes {@link Studies}, so that one bad row spoils only its
 * own group.
 *
 * <pre>{@code
 * Studies studies = StudyTable.empty()
 *     .with(Role.YI, effects).with(Role.VI, variances).withModerator("dose", doses).toStudies();
 * }</pre>
 *
 * <p>Effects come from the summaries of the table's measure if it names one and has them all.
 * Otherwise they come from {@code yi}, and without that from the arms (MD) or correlations (ZCOR).
 */
public final class StudyTable {
  private final Map<Role, double[]> columns = new EnumMap<>(Role.class);
  private final Map<String, double[]> moderators = new LinkedHashMap<>();
  private final Map<Role, String> headers = new EnumMap<>(Role.class);
  private final int size;
  private final String firstColumn;
  private final Traits traits;

  /** What is known of the rows besides their numbers; null where it was not given. */
  private static final class Traits {
    String[] labels;
    int[] lines;
    Measure measure;
    boolean intercept = true;

    Traits copy() {
      Traits copy = new Traits();
      copy.labels = labels;
      copy.lines = lines;
      copy.measure = measure;
      copy.intercept = intercept;
      return copy;
    }
  }

  private StudyTable(int size, String firstColumn, Traits traits) {
    this.size = size;
    this.firstColumn = firstColumn;
    this.traits = traits;
  }

  public static StudyTable empty() {
    return new StudyTable(0, null, new Traits());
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
    StudyTable table = copyFor("slab (the study labels)", labels.length);
    table.traits.labels = labels.clone();
    return table;
  }

  public StudyTable withModerator(String name, double... values) {
    if (moderators.containsKey(name) || name.equals(Studies.INTERCEPT)) {
      throw new InvalidInputException("Two terms are named '" + name + "'. Rename or remove one.");
    }
    if (moderators.size() + 1 >= Studies.MAX_COEFFICIENTS) {
      throw new InvalidInputException(
          "A model can have at most "
              + Studies.MAX_COEFFICIENTS
              + " coefficients, counting the"
              + " intercept. Use fewer moderators, or merge the levels of a factor.");
    }
    StudyTable table = copyFor("moderator '" + name + "'", values.length);
    table.moderators.put(name, values.clone());
    return table;
  }

  public StudyTable withoutIntercept() {
    StudyTable table = copy(size, firstColumn);
    table.traits.intercept = false;
    return table;
  }

  public StudyTable withMeasure(Measure measure) {
    StudyTable table = copy(size, firstColumn);
    table.traits.measure = measure;
    return table;
  }

  /** Records where in a file the rows and columns came from, for errors to name. */
  public StudyTable withSource(int[] lines, Map<Role, String> columnHeaders) {
    StudyTable table = copyFor("lines", lines.length);
    table.traits.lines = lines.clone();
    table.headers.putAll(columnHeaders);
    return table;
  }

  public int size() {
    return size;
  }

  public boolean has(Role role) {
    return role == Role.STUDY ? traits.labels != null : columns.containsKey(role);
  }

  /** A copy of a numeric column that the table {@link #has}. */
  public double[] column(Role role) {
    if (!columns.containsKey(role)) {
      throw new InvalidInputException("The table has no numeric column " + role + ".");
    }
    return columns.get(role).clone();
  }

  public String label(int row) {
    return isLabelled(row) ? traits.labels[row] : "Study " + (row + 1);
  }

  /** The measure that was named; or, without {@code yi}, the one that the summaries imply. */
  public Optional<Measure> measure() {
    if (traits.measure != null || has(Role.YI)) {
      return Optional.ofNullable(traits.measure);
    }
    List<Role> arms = Measure.MD.summaries();
    if (has(Role.RI) && !arms.stream().allMatch(this::has)) {
      return Optional.of(Measure.ZCOR);
    }
    return arms.stream().anyMatch(this::has) ? Optional.of(Measure.MD) : Optional.empty();
  }

  /** Every row's effect size, all NaN where an input is missing. */
  public List<EffectSize> effectSizes() {
    EffectColumns effects = new EffectColumns(this);
    return IntStream.range(0, size).mapToObj(effects::at).toList();
  }

  /**
   * Checks the table and drops the rows that have a missing value.
   *
   * @throws InvalidInputException if a column is lacking, a value is impossible, too few studies
   *     remain, or the moderators are collinear
   */
  public Studies toStudies() {
    int[] rows = new int[size];
    Arrays.setAll(rows, row -> row);
    return new Studies(this, new EffectColumns(this), rows);
  }

  /** Splits the rows by their keys. A null key marks a row whose group is missing. */
  public Groups groupBy(List<String> keys) {
    checkLength("by", keys.size());
    return new Groups(this, keys);
  }

  /** The column itself, or null. */
  double[] values(Role role) {
    return columns.get(role);
  }

  Map<String, double[]> moderators() {
    return moderators;
  }

  boolean hasIntercept() {
    return traits.intercept;
  }

  String describe(Role role) {
    return headers.containsKey(role)
        ? "column '" + headers.get(role) + "' (" + role + ")"
        : role.toString();
  }

  InvalidInputException badValue(int row, String column, double value, String rule) {
    String study = isLabelled(row) ? "'" + traits.labels[row] + "'" : Integer.toString(row + 1);
    String place = traits.lines == null ? "Study " : "Line " + traits.lines[row] + ", study ";
    return new InvalidInputException(
        place
            + study
            + ": "
            + Bounds.complaint(column, value, rule)
            + " Correct it, or make it NA to leave the study out.");
  }

  private boolean isLabelled(int row) {
    return traits.labels != null && traits.labels[row] != null && !traits.labels[row].isBlank();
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
    StudyTable table = new StudyTable(newSize, newFirstColumn, traits.copy());
    table.columns.putAll(columns);
    table.moderators.putAll(moderators);
    table.headers.putAll(headers);
    return table;
  }
}
