package org.bdmeta.io.internal.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.data.StudyTable;

/** All that was read from a file, which the public {@code StudyFile} hands out. */
public record FileContents(
    StudyTable table,
    Optional<List<String>> groups,
    List<String> messages,
    List<String> warnings,
    Map<String, double[]> otherNumbers,
    Map<String, List<String>> otherText) {}
