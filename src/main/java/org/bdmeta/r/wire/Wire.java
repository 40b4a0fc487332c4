package org.bdmeta.r.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link Message} in the few types that both engines pass quickly. R/message.R is the other end.
 *
 * <p>The words are the n fields' names and then the text, of which each string need come only once.
 * A field of text holds places among the words, from 1.
 */
public final class Wire {
  private static final int TEXT = 1;
  private static final int APART = 2;
  private static final int MISSING_PLACE = Integer.MIN_VALUE;

  /** R tells NA from other NaNs by the number 1954. */
  private static final double NOT_AVAILABLE = Double.longBitsToDouble(0x7FF8000000000000L | 1954);

  private Wire() {}

  /**
   * The numbers of a request are n, each field's kind, and the lengths. Then come the values of the
   * text fields, as places after the names, and last those of the numeric fields.
   *
   * @param apart the fields of that kind, which have no values among the numbers
   */
  public static Message unpack(String[] words, double[] numbers, double[]... apart) {
    int count = (int) numbers[0];
    String[] text = Arrays.copyOfRange(words, count, words.length);
    int nextPlace = 1 + 2 * count;
    int nextNumber = nextPlace;
    for (int field = 0; field < count; field++) {
      nextNumber += numbers[1 + field] == TEXT ? (int) numbers[1 + count + field] : 0;
    }
    int nextApart = 0;
    Message message = new Message();
    for (int field = 0; field < count; field++) {
      int length = (int) numbers[1 + count + field];
      if (numbers[1 + field] == APART) {
        message.put(words[field], apart[nextApart++]);
      } else if (numbers[1 + field] == TEXT) {
        message.put(words[field], spelled(numbers, nextPlace, nextPlace + length, text));
        nextPlace += length;
      } else {
        message.put(words[field], Arrays.copyOfRange(numbers, nextNumber, nextNumber + length));
        nextNumber += length;
      }
    }
    return message;
  }

  /** A reply is the words, which fields are text, and then each field as an int[] or a double[]. */
  public static List<Object> pack(Message message) {
    List<String> words = new ArrayList<>(message.fieldNames());
    Map<String, Integer> known = new HashMap<>();
    IntStream.Builder textFields = IntStream.builder();
    List<Object> reply = new ArrayList<>();
    for (String name : message.fieldNames()) {
      if (message.isText(name)) {
        reply.add(places(message.texts(name), words, known));
        textFields.add(reply.size());
      } else {
        reply.add(withNotAvailable(message.numbers(name)));
      }
    }
    reply.addAll(0, List.of(words.toArray(new String[0]), textFields.build().toArray()));
    return reply;
  }

  private static String[] spelled(double[] places, int start, int end, String[] words) {
    String[] text = new String[end - start];
    for (int i = start; i < end; i++) {
      text[i - start] = Double.isNaN(places[i]) ? null : words[(int) places[i] - 1];
    }
    return text;
  }

  private static int[] places(String[] text, List<String> words, Map<String, Integer> known) {
    int[] places = new int[text.length];
    for (int i = 0; i < text.length; i++) {
      Integer place = text[i] == null ? Integer.valueOf(MISSING_PLACE) : known.get(text[i]);
      if (place == null) {
        words.add(text[i]);
        place = words.size();
        known.put(text[i], place);
      }
      places[i] = place;
    }
    return places;
  }

  private static double[] withNotAvailable(double[] values) {
    double[] copy = new double[values.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Double.isNaN(values[i]) ? NOT_AVAILABLE : values[i];
    }
    return copy;
  }
}
