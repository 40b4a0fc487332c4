package org.bdmeta.r.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class JobTest {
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

  @Test
  void onlyBriefWorkIsDoneOnTheCallersThread() {
    Operations operations =
        new Operations()
            .addBrief(
                "where",
                request -> new Message().put("thread", Thread.currentThread().getName()),
                request -> request.has("small"));
    Message request = new Message().put("operation", "where");
    Message reply = operations.answer(request);
    while (reply.has("job")) {
      reply = Job.await(reply.number("job"));
    }
    assertEquals("bdmeta-job", reply.text("thread"));
    assertEquals(
        Thread.currentThread().getName(),
        operations.answer(request.put("small", 1)).text("thread"));
  }
}
