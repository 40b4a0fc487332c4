package org.bdmeta.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.data.StudyTable;
import org.bdmeta.io.internal.layout.FileContents;

/** The studies that a {@link StudyReader} found in a file, and how it read them. Immutable. */
public final class StudyFile {
  private final StudyTable table;
  private final Optional<List<String>> groups;
  private final List<String> messages;
  private final List<String> warnings;
  private final Map<String, double[]> otherNumbers;
  private final Map<String, List<String>> otherText;

  StudyFile(FileContents contents) {
    table = contents.table();
    groups = contents.groups();
    messages = List.copyOf(contents.messages());
    warnings = List.copyOf(contents.warnings());
    otherNumbers = contents.otherNumbers();
    otherText = Collections.unmodifiableMap(contents.otherText());
  }

  /** One row per study, with NaN where a cell is missing. */
  public StudyTable table() {
    return table;
  }

  /**
   * The analysis that each row belongs to, for {@link StudyTable#groupBy}; null for a row whose
   * group is missing. Present after {@link StudyReader#withGroups}, and for a RevMan file with
   * several outcomes.
   */
  public Optional<List<String>> groups() {
    return groups;
  }

  /** What the reader decided: which column has which role, what it skipped, what it assumed. */
  public List<String> messages() {
    return messages;
  }

  /** What may make an analysis of these studies misleading. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * After {@link StudyReader#withOtherColumns}, the numeric columns with no role, in file order.
   */
  public Map<String, double[]> otherNumbers() {
    Map<String, double[]> copies = new LinkedHashMap<>();
    otherNumbers.forEach((header, values) -> copies.put(header, values.clone()));
    return copies;
  }

  /** As {@link #otherNumbers}, for the columns of text; a missing cell is null. */
  public Map<String, List<String>> otherText() {
    return otherText;
  }
}
