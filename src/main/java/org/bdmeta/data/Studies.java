package org.bdmeta.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bdmeta.data.AnalysisRows.Rules;
import org.bdmeta.data.EffectChoice.Source;
import org.bdmeta.data.internal.Prose;

/**
 * The checked, usable studies of one analysis, numbered from 0. Immutable. For labels, variances,
 * summaries or moderators, start from a {@link StudyTable}.
 */
public final class Studies {
  /** The name of the constant term. */
  public static final String INTERCEPT = "(Intercept)";

  public static final int MAX_STUDIES = 1_000_000;
  public static final int MAX_COEFFICIENTS = 200;

  /**
   * A row that is no part of the analysis.
   *
   * @param reason a clause in lower case, such as "neither arm has an event"
   */
  public record LeftOut(String label, String reason) {}

  /** Which part of its analysis an instance is. */
  private enum Part {
    TOTAL,
    SUBGROUP
  }

  /** The positions 0 to n − 1, shared by all small analyses. */
  private static final int[][] WHOLE_SCOPES =
      IntStream.range(0, 64).mapToObj(StudyTable::upTo).toArray(int[][]::new);

  private final AnalysisRows analysis;
  private final StudyTable table;
  private final Part part;

  /** Positions in the analysis: all that this part is about, and of those the studies. */
  private final int[] scope;

  private final int[] kept;
  private final double[] eta;
  private final Design design;
  private final List<String> dropped;
  private final List<String> warnings;

  private Studies(AnalysisRows analysis, int[] scope, Part part, boolean needsDegrees) {
    this.analysis = analysis;
    this.scope = scope;
    this.part = part;
    table = analysis.source.table();
    eta = table.values(Role.ETA);
    int[] members = members();
    int first = 0;
    while (first < members.length && isKept(members[first], needsDegrees)) {
      first++;
    }
    boolean keepsAll = first == members.length;
    kept =
        keepsAll
            ? members
            : Arrays.stream(members).filter(at -> isKept(at, needsDegrees)).toArray();
    design = Design.of(table, kept.length, this::row);
    dropped = keepsAll ? List.of() : InputWarnings.dropped(analysis, members, this::isComplete);
    List<String> all = InputWarnings.of(analysis, members);
    if (!dropped.isEmpty()) {
      all.add(droppedNote().orElseThrow());
    }
    if (needsDegrees) {
      all.add(
          InputWarnings.withoutDegrees(
              analysis,
              Arrays.stream(members).filter(at -> isComplete(at) && !hasDegrees(at)).toArray()));
    }
    design.addWarningsTo(all);
    if (part == Part.TOTAL) {
      InputWarnings.addOfTotal(this, all);
    }
    warnings = all.isEmpty() ? List.of() : List.copyOf(all);
  }

  static Studies of(EffectColumns source, int[] rows) {
    if (rows.length > MAX_STUDIES) {
      throw new InvalidInputException(
          "One analysis can have at most "
              + MAX_STUDIES
              + " studies, but this one has "
              + rows.length
              + ". Split it into groups with by.");
    }
    EffectChoice choice = EffectChoice.of(source, rows);
    choice.checkOneMeasure(source, rows);
    return new Studies(
        new AnalysisRows(source, rows, choice, Rules.STRICT),
        rows.length < WHOLE_SCOPES.length
            ? WHOLE_SCOPES[rows.length]
            : StudyTable.upTo(rows.length),
        Part.TOTAL,
        false);
  }

  /** Studies without degrees of freedom, which every method but BD and BDH can analyse. */
  public static Studies of(double[] yi, double[] sei) {
    return StudyTable.empty().with(Role.YI, yi).with(Role.SEI, sei).toStudies();
  }

  public static Studies of(double[] yi, double[] sei, double[] df) {
    return StudyTable.empty().with(Role.YI, yi).with(Role.SEI, sei).with(Role.DF, df).toStudies();
  }

  public int size() {
    return kept.length;
  }

  public double effect(int study) {
    return analysis.effect(kept[study]);
  }

  public double standardError(int study) {
    return analysis.standardError(kept[study]);
  }

  /** Whether any study has them: see {@link #withDegreesOfFreedom}. */
  public boolean hasDegreesOfFreedom() {
    for (int at : kept) {
      if (!Double.isNaN(analysis.degreesOfFreedom(at))) {
        return true;
      }
    }
    return false;
  }

  /** NaN if the study has none. */
  public double degreesOfFreedom(int study) {
    return analysis.degreesOfFreedom(kept[study]);
  }

  /** The factor η in the within-study variance σ²η: as given, or else 1/df. */
  public double eta(int study) {
    return eta == null ? 1 / degreesOfFreedom(study) : eta[row(study)];
  }

  public String label(int study) {
    return table.label(row(study));
  }

  /** The study's row in the table it came from. */
  public int row(int study) {
    return analysis.rows[kept[study]];
  }

  /** The study's 2×2 table, if its effect comes from one. */
  public Optional<Counts> counts(int study) {
    return analysis.counts(kept[study]);
  }

  /** The coefficients' names: the intercept, if any, then the moderators. */
  public List<String> terms() {
    return design.terms();
  }

  /** The levels of a factor that these studies have, the reference first; empty for other names. */
  public List<String> levels(String factor) {
    return design.levels(factor);
  }

  public boolean hasIntercept() {
    return table.hasIntercept();
  }

  public boolean hasModerators() {
    return !table.moderators().isEmpty();
  }

  /** An entry of the design matrix. */
  public double design(int study, int term) {
    return design.entry(row(study), term);
  }

  public Optional<Measure> measure() {
    return Optional.ofNullable(analysis.choice.measure());
  }

  /** The labels of the rows left out for a missing value. */
  public List<String> dropped() {
    return dropped;
  }

  /** A sentence that names the rows left out for a missing value, if there are any. */
  public Optional<String> droppedNote() {
    return InputWarnings.droppedNote(dropped);
  }

  /** Every row that is left out, for whatever reason. */
  public List<LeftOut> leftOut() {
    List<LeftOut> leftOut = new ArrayList<>();
    int next = 0;
    for (int at : members()) {
      if (next < kept.length && kept[next] == at) {
        next++;
      } else {
        String reason =
            isComplete(at) ? "its df or eta is missing" : InputWarnings.reason(analysis, at);
        leftOut.add(new LeftOut(table.label(analysis.rows[at]), reason));
      }
    }
    return List.copyOf(leftOut);
  }

  /** All there is to say about the input, in sentences; {@link #droppedNote} is among them. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * A sentence for the results of BD and BDH, if their model of the variances is only approximate.
   */
  public Optional<String> approximationNote() {
    Measure measure = analysis.choice.measure();
    if (measure != null && !measure.hasChiSquaredVariance()) {
      return Optional.of(
          "For "
              + measure
              + " the variances are not chi-squared on their df, so this method is an"
              + " approximation.");
    }
    return analysis.hasImpliedDegrees() && analysis.choice.source() == Source.GIVEN
        ? Optional.of("The df come from the sample sizes, so this method is an approximation.")
        : Optional.empty();
  }

  /**
   * Checks that a model can be fitted.
   *
   * @return these studies
   * @throws InvalidInputException if they are too few or too far apart in size, or their moderators
   *     are collinear
   */
  public Studies checkEstimable() {
    design.check(table);
    Estimability.checkEnough(this);
    Estimability.checkRange(this);
    if (hasModerators()) {
      Estimability.checkCollinearity(this);
    }
    return this;
  }

  /**
   * The other studies.
   *
   * @throws InvalidInputException if they are too few, or their moderators are collinear
   */
  public Studies without(int study) {
    Objects.checkIndex(study, size());
    return select(IntStream.range(0, size()).filter(i -> i != study).toArray()).checkEstimable();
  }

  /**
   * Some of the studies, however few.
   *
   * @param studies their numbers, in the order wanted
   */
  public Studies select(int... studies) {
    return new Studies(analysis, Arrays.stream(studies).map(i -> kept[i]).toArray(), part, false);
  }

  /** The studies that BD and BDH can use, however few: this object, if none lacks its df or η. */
  public Studies withDegreesOfFreedom() {
    for (int at : kept) {
      if (!hasDegrees(at)) {
        return new Studies(analysis, scope, part, true);
      }
    }
    return this;
  }

  /**
   * The same rows on another measure, however few of them that leaves.
   *
   * @throws InvalidInputException unless the effects come from summaries that give that measure
   */
  public Studies on(Measure measure) {
    if (measure == analysis.choice.measure()) {
      return this;
    }
    if (analysis.choice.source() == Source.GIVEN
        || measure.kind() != analysis.choice.measure().kind()) {
      throw new InvalidInputException(
          measure.summaries().isEmpty()
              ? measure + " cannot be computed. Give its logarithms as yi."
              : measure
                  + " is computed from "
                  + Prose.all(measure.summaries())
                  + ", but these effects do not come from such columns. Give those in place of the"
                  + " effects.");
    }
    return new Studies(analysis.recomputed(measure, analysis.rules()), scope, part, false);
  }

  /** The same rows with RevMan's own study effects and exclusions, however few that leaves. */
  public Studies asInRevMan() {
    return analysis.choice.source() == Source.GIVEN
        ? this
        : new Studies(
            analysis.recomputed(analysis.choice.measure(), Rules.REVMAN), scope, part, false);
  }

  /** The published analysis, if all rows are from a RevMan file and agree on it. */
  public Optional<RevManAnalysis> revManAnalysis() {
    List<Optional<RevManAnalysis>> distinct =
        Arrays.stream(scope)
            .mapToObj(at -> table.revManAnalysis(analysis.rows[at]))
            .distinct()
            .toList();
    return distinct.size() == 1 ? distinct.get(0) : Optional.empty();
  }

  /** The model of the {@link #revManAnalysis}, if it is known. */
  public Optional<RevManAnalysis.Model> revManModel() {
    return revManAnalysis().flatMap(RevManAnalysis::model);
  }

  /** Whether the table was given subgroups, even if none of these rows is in one. */
  public boolean isSubgrouped() {
    return table.hasSubgroups();
  }

  /** Whether these studies are a total, and any of its rows is in a subgroup. */
  public boolean hasSubgroups() {
    return part == Part.TOTAL
        && table.hasSubgroups()
        && Arrays.stream(scope).anyMatch(at -> subgroupOf(at) != null);
  }

  /** Each subgroup's studies, however few, by its name and in order of first appearance. */
  public Map<String, Studies> subgroups() {
    Map<String, IntStream.Builder> positions = new LinkedHashMap<>();
    for (int at : hasSubgroups() ? scope : new int[0]) {
      if (subgroupOf(at) != null) {
        positions.computeIfAbsent(subgroupOf(at), name -> IntStream.builder()).add(at);
      }
    }
    Map<String, Studies> subgroups = new LinkedHashMap<>();
    positions.forEach(
        (name, members) ->
            subgroups.put(
                name, new Studies(analysis, members.build().toArray(), Part.SUBGROUP, false)));
    return Collections.unmodifiableMap(subgroups);
  }

  StudyTable table() {
    return table;
  }

  /** The scope, without the rows that count in their subgroup alone if this is the total. */
  private int[] members() {
    return table.facts().memberships == null || part == Part.SUBGROUP
        ? scope
        : Arrays.stream(scope)
            .filter(at -> table.membership(analysis.rows[at]) != Membership.SUBGROUP_ONLY)
            .toArray();
  }

  private String subgroupOf(int at) {
    int row = analysis.rows[at];
    return table.membership(row) == Membership.TOTAL_ONLY ? null : table.subgroup(row).orElse(null);
  }

  private boolean isKept(int at, boolean needsDegrees) {
    return isComplete(at) && (!needsDegrees || hasDegrees(at));
  }

  private boolean isComplete(int at) {
    return table.hasCovariates(analysis.rows[at]) && analysis.isUsable(at);
  }

  private boolean hasDegrees(int at) {
    return !Double.isNaN(analysis.degreesOfFreedom(at))
        && (eta == null || !Double.isNaN(eta[analysis.rows[at]]));
  }
}
