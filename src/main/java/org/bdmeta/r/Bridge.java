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
    String operation = request.text("operation");
    return switch (operation) {
      case "fit" -> Fits.describe(request);
      case "test" -> Fits.test(request);
      case "predict" -> Fits.predict(request);
      case "region" -> Fits.region(request);
      case "resample" -> Fits.resample(request);
      case "compare" -> Comparisons.compare(request);
      case "compare_groups" -> start(progress -> Comparisons.byGroup(request, progress));
      case "leave_one_out" -> start(progress -> Comparisons.leaveOneOut(request, progress));
      case "simulate" -> start(progress -> Simulations.run(request, progress));
      case "draw" -> Simulations.draw(request);
      case "effect_sizes" -> Inputs.effectSizes(Inputs.table(request), new Message());
      case "read" -> Reading.read(request);
      case "print_fit" -> Printing.fit(request);
      case "print_table" -> Printing.table(request);
      case "format" -> Printing.numbers(request);
      case "plot" -> Plotting.plot(request);
      case "await" -> job.await();
      case "cancel" -> cancel();
      default -> throw new IllegalArgumentException("No operation '" + operation + "'");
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
