package org.bdmeta.data.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lists inside messages. */
public final class Prose {
  private static final int MOST_NAMED = 10;

  private Prose() {}

  public static String all(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  public static String firstFew(List<?> items) {
    return items.size() <= MOST_NAMED
        ? all(items)
        : all(items.subList(0, MOST_NAMED)) + " and " + (items.size() - MOST_NAMED) + " more";
  }

  /** The first few, and one more that counts the rest. */
  public static List<String> firstFewSentences(List<String> sentences) {
    if (sentences.size() <= MOST_NAMED) {
      return sentences;
    }
    List<String> few = new ArrayList<>(sentences.subList(0, MOST_NAMED));
    few.add("There are " + (sentences.size() - MOST_NAMED) + " more such warnings.");
    return few;
  }
}
