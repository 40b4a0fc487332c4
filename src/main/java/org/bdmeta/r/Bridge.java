package org.bdmeta.r;

import java.util.function.Function;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.estimate.Progress;

/**
 * The one object that an R session talks to. A call costs R tens of microseconds, so a whole
 * request goes in one {@link #exchange}. Failures come back as the field "error", never as
 * exceptions.
 */
public final class Bridge {
  private static final Operations OPERATIONS = new Operations();

  static {
    Comparisons.addTo(OPERATIONS);
    Fits.addTo(OPERATIONS);
    Plotting.addTo(OPERATIONS);
    Printing.addTo(OPERATIONS);
    Reading.addTo(OPERATIONS);
    Simulations.addTo(OPERATIONS);
  }

  private String[] words = {};
  private Job job;

  public Bridge() {}

  /** Answers a packed {@link Message} with the numbers of another. */
  public double[] exchange(String[] requestWords, double[] requestNumbers) {
    Message.Packed reply;
    try {
      reply = answer(Message.unpack(requestWords, requestNumbers)).pack();
    } catch (RuntimeException | OutOfMemoryError e) {
      reply = new Message().put("error", explain(e)).pack();
    }
    words = reply.words;
    return reply.numbers;
  }

  /** The words of the last answer. */
  public String[] words() {
    return words.clone();
  }

  private Message answer(Message request) {
    return switch (request.text("operation")) {
      case "await" -> job.await();
      case "cancel" -> cancel();
      default -> start(progress -> OPERATIONS.answer(request, progress));
    };
  }

  private Message start(Function<Progress, Message> work) {
    cancel();
    job = new Job(work);
    return job.await();
  }

  private Message cancel() {
    if (job != null) {
      job.cancel();
      job = null;
    }
    return new Message().put("cancelled", 1);
  }

  private static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more: on GNU R, with options(java.parameters ="
          + " \"-Xmx4g\") before Java starts; on Renjin, with -Xmx4g.";
    }
    return failure instanceof InvalidInputException || failure instanceof ArithmeticException
        ? failure.getMessage()
        : "bdmeta failed: " + failure;
  }
}
