package org.bdmeta.r;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.bdmeta.estimate.Progress;

/** What R can ask for, by name. Each subject's class adds its own. */
final class Operations {
  private final Map<String, BiFunction<Message, Progress, Message>> byName = new HashMap<>();

  Operations add(String name, UnaryOperator<Message> operation) {
    return addWithProgress(name, (request, progress) -> operation.apply(request));
  }

  /** For work that can tell how much of it is done. */
  Operations addWithProgress(String name, BiFunction<Message, Progress, Message> operation) {
    if (byName.put(name, operation) != null) {
      throw new IllegalStateException("Two operations are called '" + name + "'");
    }
    return this;
  }

  Message answer(Message request, Progress progress) {
    String name = request.text("operation");
    if (!byName.containsKey(name)) {
      throw new IllegalArgumentException("No operation '" + name + "'");
    }
    return byName.get(name).apply(request, progress);
  }
}
