package org.bdmeta.r;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;
import org.bdmeta.r.wire.Wire;
import org.bdmeta.r.wire.Xdr;

/**
 * The one object that an R session talks to. A call costs R tens of microseconds, so a whole
 * request and its whole reply cross in one. Nothing is left here between the two, which another
 * thread could take for its own. Failures come back as the field "error", never as exceptions.
 */
public final class Bridge {
  private static final Operations OPERATIONS = new Operations();

  static {
    Comparisons.addTo(OPERATIONS);
    Definitions.addTo(OPERATIONS);
    Diagnostics.addTo(OPERATIONS);
    EffectSizes.addTo(OPERATIONS);
    Emulations.addTo(OPERATIONS);
    Fits.addTo(OPERATIONS);
    Moderators.addTo(OPERATIONS);
    Outliers.addTo(OPERATIONS);
    PeerStudies.addTo(OPERATIONS);
    Plotting.addTo(OPERATIONS);
    Printing.addTo(OPERATIONS);
    Reading.addTo(OPERATIONS);
    Simulations.addTo(OPERATIONS);
    Tables.addTo(OPERATIONS);
  }

  public Bridge() {}

  /** Answers a request in the {@link Wire} form. Renjin turns the reply into an R list. */
  public List<Object> exchange(String[] words, double[] numbers) {
    return packed(() -> OPERATIONS.answer(Wire.unpack(words, numbers)));
  }

  /** The same for GNU R's unserialize(), since rJava would fetch each vector with a call. */
  public byte[] exchangeSerialised(String[] words, double[] numbers) {
    return serialised(exchange(words, numbers));
  }

  /** The same for a request whose long vectors come apart, which saves copying them twice. */
  public byte[] exchangeSerialised(String[] words, double[] numbers, double[][] apart) {
    return serialised(packed(() -> OPERATIONS.answer(Wire.unpack(words, numbers, apart))));
  }

  /** Replies with the contents of a Java object. */
  public List<Object> describe(Object value) {
    return packed(() -> JavaValues.describe(value));
  }

  public byte[] describeSerialised(Object value) {
    return serialised(describe(value));
  }

  private static List<Object> packed(Supplier<Message> reply) {
    try {
      return Wire.pack(reply.get());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return failure(e);
    }
  }

  private static byte[] serialised(List<Object> reply) {
    try {
      return Xdr.listFile(reply);
    } catch (OutOfMemoryError | ArithmeticException tooLarge) {
      return Xdr.listFile(failure(new OutOfMemoryError()));
    }
  }

  private static List<Object> failure(Throwable cause) {
    return Wire.pack(new Message().put("error", explain(cause)));
  }

  private static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more: on GNU R, with options(java.parameters ="
          + " \"-Xmx4g\") before Java starts; on Renjin, with -Xmx4g.";
    }
    boolean explainsItself =
        failure instanceof InvalidInputException
            || failure instanceof ArithmeticException
            || failure instanceof CancellationException;
    return explainsItself && failure.getMessage() != null
        ? failure.getMessage()
        : "bdmeta failed: " + failure;
  }
}
