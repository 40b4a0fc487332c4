package org.bdmeta.r;

import static org.bdmeta.Refusals.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What the R tests cannot see; they cover the operations. */
class BridgeTest {
  @Test
  void aMessagePacksEachStringOnce() {
    Message.Packed packed = new Message().put("x", 1.5).put("t", "a", null, "a").pack();
    assertArrayEquals(new String[] {"x", "t", "a"}, packed.words);
    assertArrayEquals(new double[] {2, 0, 1, 1, 3, 1.5, 3, Double.NaN, 3}, packed.numbers);
    assertArrayEquals(
        new String[] {"a", null, "a"}, Message.unpack(packed.words, packed.numbers).texts("t"));
  }

  @Test
  void evenAFaultOfOursComesBackAsAMessage() {
    Bridge bridge = new Bridge();
    Message.Packed request = new Message().put("operation", "dance").pack();
    double[] numbers = bridge.exchange(request.words, request.numbers);
    String error = Message.unpack(bridge.words(), numbers).text("error");
    assertMentions(error, "bdmeta failed", "dance");
    assertFalse(error.contains("\tat "));
  }

  @Test
  void aJobReportsProgressAndStopsWhenCancelled() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch stopped = new CountDownLatch(1);
    Job job =
        new Job(
            progress -> {
              progress.update(1, 4);
              started.countDown();
              try {
                new CountDownLatch(1).await();
              } catch (InterruptedException e) {
                stopped.countDown();
              }
              return new Message();
            });
    started.await();
    assertArrayEquals(new double[] {0.25}, job.await().numbers("running"));
    job.cancel();
    assertTrue(stopped.await(1, TimeUnit.MINUTES));
  }
}
