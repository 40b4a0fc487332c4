package org.bdmeta.r.wire;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.bdmeta.estimate.Progress;

/** What R can ask for, by name. Each subject's class adds its own. */
public final class Operations {
  private final Map<String, BiFunction<Message, Progress, Message>> byName = new HashMap<>();
  private final Map<String, Predicate<Message>> briefWhen = new HashMap<>();

  public Operations add(String name, UnaryOperator<Message> operation) {
    return addWithProgress(name, (request, progress) -> operation.apply(request));
  }

  /**
   * For work that is often over in microseconds, when handing it to another thread would cost as
   * much again.
   *
   * @param isBrief whether a request is sure to take under a tenth of a second
   */
  public Operations addBrief(
      String name, UnaryOperator<Message> operation, Predicate<Message> isBrief) {
    briefWhen.put(name, isBrief);
    return add(name, operation);
  }

  /** For work that can tell how much of it is done. */
  public Operations addWithProgress(String name, BiFunction<Message, Progress, Message> operation) {
    if (byName.put(name, operation) != null) {
      throw new IllegalStateException("Two operations are called '" + name + "'");
    }
    return this;
  }

  /** The reply, or the ticket of a {@link Job}, which the operations "await" and "cancel" take. */
  public Message answer(Message request) {
    String name = request.text("operation");
    return switch (name) {
      case "await" -> Job.await(request.number("job"));
      case "cancel" -> Job.cancel(request.number("job"));
      default -> start(name, request);
    };
  }

  private Message start(String name, Message request) {
    BiFunction<Message, Progress, Message> operation = byName.get(name);
    if (operation == null) {
      throw new IllegalArgumentException("No operation '" + name + "'");
    }
    return briefWhen.containsKey(name) && briefWhen.get(name).test(request)
        ? operation.apply(request, Progress.IGNORED)
        : Job.start(progress -> operation.apply(request, progress));
  }
}
