package org.bdmeta.r.wire;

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
public final class Message {
  /** Each value is a double[] or a String[]. */
  private final Map<String, Object> fields = new LinkedHashMap<>();

  public Message put(String name, double... values) {
    fields.put(name, values);
    return this;
  }

  public Message put(String name, String... values) {
    fields.put(name, values);
    return this;
  }

  public Message put(String name, Collection<String> values) {
    return put(name, values.toArray(new String[0]));
  }

  /** The field "measure", empty if there is none. */
  public Message putMeasure(Optional<Measure> measure) {
    return put("measure", measure.stream().map(Measure::name).toList());
  }

  public <T> Message putNumbers(String name, List<T> rows, ToDoubleFunction<T> cell) {
    return put(name, rows.stream().mapToDouble(cell).toArray());
  }

  public <T> Message putText(String name, List<T> rows, Function<T, String> cell) {
    return put(name, rows.stream().map(cell).toArray(String[]::new));
  }

  /** In the order in which they were put. */
  public Set<String> fieldNames() {
    return fields.keySet();
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public boolean isText(String name) {
    return fields.get(name) instanceof String[];
  }

  public double[] numbers(String name) {
    if (fields.get(name) instanceof double[] values) {
      return values;
    }
    throw new InvalidInputException(name + " must be numeric.");
  }

  public String[] texts(String name) {
    if (fields.get(name) instanceof String[] values) {
      return values;
    }
    throw new InvalidInputException(name + " must be text, in quotes.");
  }

  /** Text with nothing missing, such as the names of methods. */
  public List<String> names(String name) {
    List<String> names = Arrays.asList(texts(name));
    if (names.contains(null)) {
      throw new InvalidInputException(name + " has a missing value. Remove it.");
    }
    return names;
  }

  public double number(String name) {
    checkSingle(name, numbers(name).length);
    return numbers(name)[0];
  }

  public String text(String name) {
    checkSingle(name, texts(name).length);
    return names(name).get(0);
  }

  public Optional<String> optionalText(String name) {
    return has(name) ? Optional.of(text(name)) : Optional.empty();
  }

  public List<Integer> integers(String name) {
    return Arrays.stream(numbers(name))
        .mapToObj(value -> (int) whole(name, value, Integer.MAX_VALUE))
        .toList();
  }

  public int integer(String name) {
    return (int) whole(name, number(name), Integer.MAX_VALUE);
  }

  /** As large as R's numbers hold exactly. */
  public long seed() {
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
