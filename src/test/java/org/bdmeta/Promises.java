package org.bdmeta;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the last release promised, one fact to a line. Facts may be added, but never lost. */
public final class Promises {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  private Promises() {}

  /** With RENEW_PROMISES set, as at a release, today's facts then become the list. */
  public static void assertKept(String list, Collection<String> facts) throws IOException {
    Set<String> today = new TreeSet<>(facts);
    List<String> promised = Files.readAllLines(FOLDER.resolve(list));
    assertFalse(promised.isEmpty(), list + " is empty");
    List<String> broken = promised.stream().filter(fact -> !today.contains(fact)).toList();
    assertTrue(broken.isEmpty(), "Released, but no longer true:\n" + String.join("\n", broken));
    if (System.getenv("RENEW_PROMISES") != null) {
      Files.write(FOLDER.resolve(list), today);
    }
  }
}
