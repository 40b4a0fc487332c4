package org.bdmeta.r;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.bdmeta.estimate.Progress;
import org.bdmeta.internal.Workers;

/** Long work on a thread of its own, since R can show progress or stop only between calls. */
final class Job {
  private static final long WAIT_MILLISECONDS = 300;

  private final FutureTask<Message> task;
  private volatile double shareDone;

  Job(Function<Progress, Message> work) {
    task = new FutureTask<>(() -> work.apply((done, total) -> shareDone = (double) done / total));
    Thread thread = new Thread(task, "bdmeta-job");
    thread.setDaemon(true);
    thread.start();
  }

  /** The result, or after a short wait the field "running" with the share that is done. */
  Message await() {
    try {
      return task.get(WAIT_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return new Message().put("running", shareDone);
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      throw Workers.unwrapped(e);
    }
  }

  void cancel() {
    task.cancel(true);
  }
}
