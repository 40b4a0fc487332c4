package org.bdmeta.r;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What the R tests cannot see; they cover the operations. */
class BridgeTest {
  /** Work that is a quarter done, and goes on until it is released or interrupted. */
  private static final class LongWork {
    final CountDownLatch release = new CountDownLatch(1);
    final CountDownLatch interrupted = new CountDownLatch(1);

    Message start(String answer) {
      return Job.start(
          progress -> {
            progress.update(1, 4);
            try {
              release.await();
            } catch (InterruptedException e) {
              interrupted.countDown();
            }
            return new Message().put("answer", answer);
          });
    }
  }

  @Test
  void aRequestHasItsTextBeforeItsNumbers() {
    String[] words = {"x", "t", "a"};
    Message request = Wire.unpack(words, new double[] {2, 0, 1, 1, 3, 1, Double.NaN, 1, 1.5});
    assertArrayEquals(new double[] {1.5}, request.numbers("x"));
    assertArrayEquals(new String[] {"a", null, "a"}, request.texts("t"));
  }

  @Test
  void aReplyHasEachStringOnce() {
    List<Object> reply = Wire.pack(new Message().put("x", 1.5).put("t", "a", null, "a"));
    Object[] expected = {
      new String[] {"x", "t", "a"},
      new int[] {2},
      new double[] {1.5},
      new int[] {3, Integer.MIN_VALUE, 3}
    };
    assertArrayEquals(expected, reply.toArray());
  }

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

  @Test
  void longJobsAreToldApartByTheirTickets() throws InterruptedException {
    LongWork kept = new LongWork();
    LongWork dropped = new LongWork();
    Message reply = kept.start("kept");
    double ticket = dropped.start("dropped").number("job");
    while (Job.await(ticket).number("running") != 0.25) {
      Thread.onSpinWait();
    }
    Job.cancel(ticket);
    assertTrue(dropped.interrupted.await(1, TimeUnit.MINUTES));
    assertThrows(IllegalStateException.class, () -> Job.await(ticket));

    kept.release.countDown();
    while (reply.has("job")) {
      reply = Job.await(reply.number("job"));
    }
    assertEquals("kept", reply.text("answer"));
    assertEquals(1, kept.interrupted.getCount());
  }

  @Test
  void anInterruptedCallerStaysSo() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> new LongWork().start("never"));
    assertTrue(Thread.interrupted());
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
