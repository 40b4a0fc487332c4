package org.bdmeta.internal;

import static org.bdmeta.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void resultsArriveInOrder(int threads) {
    List<Long> results = new ArrayList<>();
    AtomicLong done = new AtomicLong();
    new Workers(threads).run(5001, i -> i, results::add, done::set);
    assertEquals(LongStream.range(0, 5001).boxed().toList(), results);
    assertEquals(5001, done.get());
  }

  @Test
  void endlessWorkStaysFewTasksAheadAndStopsWhenInterrupted() {
    AtomicLong started = new AtomicLong();
    assertThrows(
        CancellationException.class,
        () ->
            new Workers(2)
                .run(
                    Long.MAX_VALUE,
                    i -> started.incrementAndGet(),
                    result -> {},
                    done -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
    assertTrue(started.get() < 5000, started + " tasks");
  }

  @Test
  void failureOfATaskReachesTheCaller() {
    assertThrows(
        ArithmeticException.class,
        () -> new Workers(2).run(100, i -> 1 / (i - 50), result -> {}, done -> {}));
  }

  @Test
  void needsAThread() {
    assertRefused(() -> new Workers(0), "threads is 0");
  }
}
