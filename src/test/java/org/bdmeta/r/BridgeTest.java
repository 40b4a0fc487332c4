package org.bdmeta.r;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** What the R tests cannot see; they cover the operations. */
class BridgeTest {
  @Test
  void evenAFaultOfOursComesBackAsAMessage() {
    String[] words = {"operation", "dance"};
    String[] reply = (String[]) new Bridge().exchange(words, new double[] {1, 1, 1, 1}).get(0);
    assertEquals("error", reply[0]);
    assertMentions(reply[1], "bdmeta failed", "dance");
    assertFalse(reply[1].contains("\tat "));
  }

  @Test
  void threadsThatShareABridgeEachGetTheirOwnReplies() throws Exception {
    Bridge bridge = new Bridge();
    List<Callable<Void>> callers = new ArrayList<>();
    for (int thread = 0; thread < 4; thread++) {
      int first = 1000 * thread;
      callers.add(
          () -> {
            for (int value = first; value < first + 300; value++) {
              assertEquals(Integer.toString(value), formatted(bridge, value));
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(callers.size());
    try {
      for (Future<Void> caller : threads.invokeAll(callers)) {
        caller.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private static String formatted(Bridge bridge, int value) {
    List<Object> reply =
        bridge.exchange(
            new String[] {"operation", "values", "digits", "format"},
            new double[] {3, 1, 0, 0, 1, 1, 1, 1, value, 6});
    while (((String[]) reply.get(0))[0].equals("job")) {
      double ticket = ((double[]) reply.get(2))[0];
      reply =
          bridge.exchange(
              new String[] {"operation", "job", "await"}, new double[] {2, 1, 0, 1, 1, 1, ticket});
    }
    return ((String[]) reply.get(0))[1];
  }
}
