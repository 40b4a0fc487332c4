package org.bdmeta.cli;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class EntryTest {
  @Test
  void anOldJavaIsNamedWithItsPlaceAndTheCure() {
    assertMentions(Entry.refusal("1.8", "/old/jre"), "17 or later", "is Java 8,", "/old/jre");
    assertMentions(Entry.refusal("16", "/old/jre"), "is Java 16,", "JAVA_HOME");
  }

  @Test
  void java17AndLaterAreAccepted() {
    assertEquals("", Entry.refusal("17", "") + Entry.refusal("25", "") + Entry.refusal());
  }
}
