package org.bdmeta.report.internal.page;

import java.util.List;
import java.util.Optional;
import org.bdmeta.data.StudyTable;

/**
 * The studies of a report, and where they came from.
 *
 * @param groups each row's analysis, if there are several
 * @param reading which columns were taken, and what else the reader decided
 */
public record Source(
    String name,
    StudyTable table,
    Optional<List<String>> groups,
    List<String> reading,
    List<String> warnings) {}
