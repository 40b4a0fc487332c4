package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;

/**
 * An R list of named vectors, packed into the two types that both engines pass quickly.
 *
 * <p>The words are the n names, then each distinct string once. The numbers are n, then for each
 * vector 1 if it is text, then the lengths, then the values; a string is its place among the words,
 * from 1. NaN is missing. R/message.R is the other end.
 */
final class Message {
  /** The wire form. */
  static final class Packed {
    final String[] words;
    final double[] numbers;

    Packed(String[] words, double[] numbers) {
      this.words = words;
      this.numbers = numbers;
    }
  }

  /** Each value is a double[] or a String[]. */
  private final Map<String, Object> fields = new LinkedHashMap<>();

  static Message unpack(String[] words, double[] numbers) {
    Message message = new Message();
    int count = (int) numbers[0];
    int position = 1 + 2 * count;
    for (int field = 0; field < count; field++) {
      int end = position + (int) numbers[1 + count + field];
      double[] values = Arrays.copyOfRange(numbers, position, end);
      message.fields.put(words[field], numbers[1 + field] == 1 ? spelled(values, words) : values);
      position = end;
    }
    return message;
  }

  Packed pack() {
    List<String> words = new ArrayList<>(fields.keySet());
    Map<String, Integer> places = new HashMap<>();
    int count = fields.size();
    int position = 1 + 2 * count;
    double[] numbers =
        new double[position + fields.values().stream().mapToInt(Message::length).sum()];
    numbers[0] = count;
    int field = 0;
    for (Object values : fields.values()) {
      numbers[1 + count + field] = length(values);
      if (values instanceof String[] text) {
        numbers[1 + field] = 1;
        for (String word : text) {
          if (word != null && places.putIfAbsent(word, words.size() + 1) == null) {
            words.add(word);
          }
          numbers[position++] = word == null ? Double.NaN : places.get(word);
        }
      } else {
        System.arraycopy((double[]) values, 0, numbers, position, length(values));
        position += length(values);
      }
      field++;
    }
    return new Packed(words.toArray(new String[0]), numbers);
  }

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

  private static String[] spelled(double[] places, String[] words) {
    String[] text = new String[places.length];
    Arrays.setAll(text, i -> Double.isNaN(places[i]) ? null : words[(int) places[i] - 1]);
    return text;
  }

  private static int length(Object values) {
    return values instanceof String[] text ? text.length : ((double[]) values).length;
  }
}
