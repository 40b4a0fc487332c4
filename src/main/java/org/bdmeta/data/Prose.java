package org.bdmeta.data;

import java.util.List;
import java.util.stream.Collectors;

/** Lists inside messages. */
final class Prose {
  private static final int MOST_NAMED = 10;

  private Prose() {}

  static String all(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  static String firstFew(List<?> items) {
    return items.size() <= MOST_NAMED
        ? all(items)
        : all(items.subList(0, MOST_NAMED)) + " and " + (items.size() - MOST_NAMED) + " more";
  }
}
