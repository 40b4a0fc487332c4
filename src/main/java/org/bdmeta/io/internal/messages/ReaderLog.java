package org.bdmeta.io.internal.messages;

import java.util.ArrayList;
import java.util.List;

/** What the reader has to tell the user about one file. */
public final class ReaderLog {
  public final List<String> messages = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  public void say(String message) {
    messages.add(message);
  }

  /** Silent if there are no examples. */
  public void say(String opening, FirstFew examples, String closing) {
    if (!examples.isEmpty()) {
      say(opening + examples + closing);
    }
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Silent if there are no examples. */
  public void warn(String opening, FirstFew examples, String closing) {
    if (!examples.isEmpty()) {
      warn(opening + examples + closing);
    }
  }
}
