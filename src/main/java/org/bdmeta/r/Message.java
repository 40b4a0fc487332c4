package org.bdmeta.r;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;

/** An R list of named vectors: numbers with NaN for missing, or text with null. */
final class Message {
  /** Each value is a double[] or a String[]. */
  private final Map<String, Object> fields = new LinkedHashMap<>();

  Message put(String name, double... values) {
    fields.put(name, values);
    return this;
  }

  Message put(String name, String... values) {
    fields.put(name, values);
    return this;
  }

  Message put(String name, Collection<String> values) {
    return put(name, values.toArray(new String[0]));
  }

  /** The field "measure", empty if there is none. */
  Message putMeasure(Optional<Measure> measure) {
    return put("measure", measure.stream().map(Measure::name).toList());
  }

  <T> Message putNumbers(String name, List<T> rows, ToDoubleFunction<T> cell) {
    return put(name, rows.stream().mapToDouble(cell).toArray());
  }

  <T> Message putText(String name, List<T> rows, Function<T, String> cell) {
    return put(name, rows.stream().map(cell).toArray(String[]::new));
  }

  /** In the order in which they were put. */
  Set<String> fieldNames() {
    return fields.keySet();
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  boolean isText(String name) {
    return fields.get(name) instanceof String[];
  }

  double[] numbers(String name) {
    if (fields.get(name) instanceof double[] values) {
      return values;
    }
    throw new InvalidInputException(name + " must be numeric.");
  }

  String[] texts(String name) {
    if (fields.get(name) instanceof String[] values) {
      return values;
    }
    throw new InvalidInputException(name + " must be text, in quotes.");
  }

  /** Text with nothing missing, such as the names of methods. */
  List<String> names(String name) {
    List<String> names = Arrays.asList(texts(name));
    if (names.contains(null)) {
      throw new InvalidInputException(name + " has a missing value. Remove it.");
    }
    return names;
  }

  double number(String name) {
    checkSingle(name, numbers(name).length);
    return numbers(name)[0];
  }

  String text(String name) {
    checkSingle(name, texts(name).length);
    return names(name).get(0);
  }

  Optional<String> optionalText(String name) {
    return has(name) ? Optional.of(text(name)) : Optional.empty();
  }

  List<Integer> integers(String name) {
    return Arrays.stream(numbers(name))
        .mapToObj(value -> (int) whole(name, value, Integer.MAX_VALUE))
        .toList();
  }

  int integer(String name) {
    return (int) whole(name, number(name), Integer.MAX_VALUE);
  }

  /** As large as R's numbers hold exactly. */
  long seed() {
    return whole("seed", number("seed"), 1L << 53);
  }

  private static long whole(String name, double value, long largest) {
    if (value != Math.rint(value) || !(Math.abs(value) <= (double) largest)) {
      throw new InvalidInputException(
          name + " is " + value + ", but must be a whole number, at most " + largest + ".");
    }
    return (long) value;
  }

  private static void checkSingle(String name, int length) {
    if (length != 1) {
      throw new InvalidInputException(name + " has " + length + " values. Give just one.");
    }
  }
}
