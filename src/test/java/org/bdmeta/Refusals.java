package org.bdmeta;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bdmeta.data.InvalidInputException;
import org.junit.jupiter.api.function.Executable;

/** Assertions on what the user is told. */
public final class Refusals {
  private Refusals() {}

  public static void assertRefused(Executable call, String... phrases) {
    assertMentions(assertThrows(InvalidInputException.class, call).getMessage(), phrases);
  }

  public static void assertMentions(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), () -> "'" + phrase + "' is not in: " + text);
    }
  }
}
