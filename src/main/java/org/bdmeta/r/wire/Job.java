package org.bdmeta.r.wire;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.bdmeta.estimate.Progress;
import org.bdmeta.internal.Workers;

/**
 * Work on another thread, since R can show progress or stop only between calls. Short work is
 * answered at once. Long work is answered with a ticket, which only its caller knows.
 */
final class Job {
  private static final long WAIT_MILLISECONDS = 250;

  /** A thread is kept for the next call, and ends after a minute without one. */
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Job::daemon);

  private static final AtomicLong TICKETS = new AtomicLong();
  private static final Map<Long, Job> UNFINISHED = new ConcurrentHashMap<>();

  private final long ticket = TICKETS.incrementAndGet();
  private final Future<Message> result;
  private volatile double shareDone;

  private Job(Function<Progress, Message> work) {
    result = THREADS.submit(() -> work.apply((done, total) -> shareDone = (double) done / total));
  }

  /**
   * The result, or after a short wait the fields "job", a ticket, and "running", the share done.
   */
  static Message start(Function<Progress, Message> work) {
    return new Job(work).waitBriefly();
  }

  /** Waits again, as {@link #start} does. */
  static Message await(double ticket) {
    Job job = UNFINISHED.remove((long) ticket);
    if (job == null) {
      throw new IllegalStateException("No job has the ticket " + ticket);
    }
    return job.waitBriefly();
  }

  /** Stops the work, if it is unfinished. */
  static Message cancel(double ticket) {
    Job job = UNFINISHED.remove((long) ticket);
    if (job != null) {
      job.result.cancel(true);
    }
    return new Message();
  }

  private Message waitBriefly() {
    try {
      return result.get(WAIT_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      UNFINISHED.put(ticket, this);
      return new Message().put("job", (double) ticket).put("running", shareDone);
    } catch (InterruptedException e) {
      result.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      throw Workers.unwrapped(e);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "bdmeta-job");
    thread.setDaemon(true);
    return thread;
  }
}
