package org.bdmeta.io.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bdmeta.data.Measure;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.table.Header;

/** A column that may name the measure of each row's effect. */
record MeasureColumn(int column, String name) {
  static Optional<MeasureColumn> in(Header header) {
    return Stream.of(
            "measure effectmeasure effecttype estype effectsizetype measuretype estimatetype metric sm"
                .split(" "))
        .flatMap(key -> header.withKey(key).stream())
        .findFirst()
        .map(column -> new MeasureColumn(column, header.name(column)));
  }

  /** Empty unless most cells name a measure, since the word may as well mean a questionnaire. */
  Optional<List<Measure>> measures(
      List<String> cells, Optional<List<String>> groups, ReaderLog notes) {
    Map<String, Measure> meanings = new HashMap<>();
    cells.stream()
        .filter(Objects::nonNull)
        .distinct()
        .filter(LooseNames::namesEffect)
        .forEach(
            cell ->
                EffectName.of(cell).measure().ifPresent(measure -> meanings.put(cell, measure)));
    List<String> unknown =
        cells.stream().filter(cell -> cell != null && !meanings.containsKey(cell)).toList();
    if (cells.stream().filter(meanings::containsKey).count() <= unknown.size()) {
      return Optional.empty();
    }
    if (!unknown.isEmpty()) {
      notes.warn(
          "In column "
              + Wording.quote(name)
              + ", these name no known measure: "
              + Wording.quoteAll(unknown.stream().distinct().toList())
              + ". Their rows are pooled with the others, so remove those of another kind.");
    }
    List<Measure> measures = new ArrayList<>(cells.stream().map(meanings::get).toList());
    mergeRatios(measures, row -> groups.isPresent() ? groups.get().get(row) : null, notes);
    return Optional.of(measures);
  }

  /** Reviews of rare outcomes pool odds, risk and hazard ratios on purpose. */
  private void mergeRatios(List<Measure> measures, IntFunction<String> group, ReaderLog notes) {
    Map<String, Set<Measure>> mixed = new HashMap<>();
    for (int row = 0; row < measures.size(); row++) {
      if (measures.get(row) != null) {
        mixed.computeIfAbsent(group.apply(row), key -> new HashSet<>()).add(measures.get(row));
      }
    }
    mixed.values().removeIf(own -> own.size() == 1 || !own.stream().allMatch(Measure::isLogarithm));
    for (int row = 0; row < measures.size(); row++) {
      if (measures.get(row) != null && mixed.containsKey(group.apply(row))) {
        measures.set(row, Measure.LOG);
      }
    }
    if (!mixed.isEmpty()) {
      notes.warn(
          "Column "
              + Wording.quote(name)
              + " names different ratios within an analysis. They are pooled as one, which is fair"
              + " only for rare outcomes.");
    }
  }
}
