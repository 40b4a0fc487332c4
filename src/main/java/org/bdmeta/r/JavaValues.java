package org.bdmeta.r;

import java.io.File;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bdmeta.data.Counts;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Studies;
import org.bdmeta.r.wire.Message;

/**
 * A Java object that was given as an argument in R, as numbered columns with their "headers". The
 * field "shape" says what R/embed.R is to make of them.
 */
final class JavaValues {
  /** Doubles tell whole numbers apart only up to here. */
  private static final double LARGEST_EXACT = 0x1p53;

  private JavaValues() {}

  static Message describe(Object value) {
    if (value instanceof Supplier<?> wrapped) {
      return describe(wrapped.get());
    }
    if (value instanceof File || value instanceof Path) {
      return new Message().put("shape", "file").put("path", absolute(value));
    }
    if (value instanceof Studies studies) {
      return studies(studies);
    }
    if (value instanceof double[][] rows) {
      return matrix(rows);
    }
    if (value instanceof Map<?, ?> columns) {
      return columns(columns).put("shape", "frame");
    }
    if (isSequence(value)) {
      return columns(Map.of("values", value)).put("shape", "vector");
    }
    throw new InvalidInputException(
        "A Java "
            + (value == null ? "null" : value.getClass().getName())
            + " cannot be used. Give Studies, a List or array, a double[][], a Map of columns or a"
            + " File.");
  }

  /** Java's working folder is the one that a Java program means. */
  private static String absolute(Object file) {
    return new File(file.toString()).getAbsolutePath();
  }

  private static Message studies(Studies studies) {
    int size = studies.size();
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("study", IntStream.range(0, size).mapToObj(studies::label).toList());
    columns.put("yi", each(size, studies::effect));
    columns.put("sei", each(size, studies::standardError));
    if (studies.hasDegreesOfFreedom()) {
      columns.put("df", each(size, studies::degreesOfFreedom));
    }
    if (IntStream.range(0, size)
        .anyMatch(i -> Double.compare(studies.eta(i), 1 / studies.degreesOfFreedom(i)) != 0)) {
      columns.put("eta", each(size, studies::eta));
    }
    if (IntStream.range(0, size).anyMatch(i -> studies.counts(i).isPresent())) {
      columns.put("ai", cells(studies, Counts::a));
      columns.put("bi", cells(studies, Counts::b));
      columns.put("ci", cells(studies, Counts::c));
      columns.put("di", cells(studies, Counts::d));
    }
    if (studies.hasSubgroups()) {
      columns.put("subgroup", subgroups(studies));
    }
    int first = studies.hasIntercept() ? 1 : 0;
    List<String> terms = studies.terms();
    Message reply = columns(columns).put("moderators", terms.subList(first, terms.size()));
    for (int term = first; term < terms.size(); term++) {
      int place = term;
      reply.put("moderator" + (term - first + 1), each(size, i -> studies.design(i, place)));
    }
    return reply
        .put("shape", "studies")
        .put("intercept", first)
        .putMeasure(studies.measure())
        .put("notes", studies.warnings());
  }

  private static double[] cells(Studies studies, ToDoubleFunction<Counts> cell) {
    return each(studies.size(), i -> studies.counts(i).map(cell::applyAsDouble).orElse(Double.NaN));
  }

  private static List<String> subgroups(Studies studies) {
    Map<Integer, String> byRow = new HashMap<>();
    studies
        .subgroups()
        .forEach(
            (level, part) ->
                IntStream.range(0, part.size()).forEach(i -> byRow.put(part.row(i), level)));
    return IntStream.range(0, studies.size()).mapToObj(i -> byRow.get(studies.row(i))).toList();
  }

  private static Message matrix(double[][] rows) {
    for (double[] row : rows) {
      if (row == null || row.length != rows[0].length) {
        throw new InvalidInputException(
            "The rows of the double[][] differ in length. Give one row for each study.");
      }
    }
    int width = rows.length == 0 ? 0 : rows[0].length;
    return new Message()
        .put("shape", "matrix")
        .put("rows", rows.length)
        .put("values", each(rows.length * width, i -> rows[i % rows.length][i / rows.length]));
  }

  private static Message columns(Map<?, ?> columns) {
    Message reply = new Message();
    List<String> headers = new ArrayList<>();
    List<String> logicals = new ArrayList<>();
    for (Map.Entry<?, ?> column : columns.entrySet()) {
      String header = String.valueOf(column.getKey());
      headers.add(header);
      String field = "column" + headers.size();
      List<?> values = elements(header, column.getValue());
      List<?> given = values.stream().filter(Objects::nonNull).toList();
      if (given.stream().allMatch(JavaValues::isExactNumber)) {
        reply.putNumbers(
            field, values, value -> value instanceof Number n ? n.doubleValue() : Double.NaN);
      } else {
        // Text in a column that must be numeric is refused where it is used.
        reply.putText(field, values, value -> Objects.toString(value, null));
        if (given.stream().allMatch(Boolean.class::isInstance)) {
          logicals.add(field);
        }
      }
    }
    return reply.put("headers", headers).put("logicals", logicals);
  }

  /** Long identifiers must not merge as they are rounded. */
  private static boolean isExactNumber(Object value) {
    return value instanceof Long whole
        ? Math.abs(whole.doubleValue()) < LARGEST_EXACT
        : value instanceof Number;
  }

  private static boolean isSequence(Object value) {
    return value instanceof Collection || (value != null && value.getClass().isArray());
  }

  private static List<?> elements(String header, Object column) {
    if (!isSequence(column)) {
      throw new InvalidInputException(
          "The Map's entry '" + header + "' is not a column. Give a List or an array.");
    }
    return column instanceof Collection<?> values
        ? new ArrayList<>(values)
        : IntStream.range(0, Array.getLength(column)).mapToObj(i -> Array.get(column, i)).toList();
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
