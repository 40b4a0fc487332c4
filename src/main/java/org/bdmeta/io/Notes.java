package org.bdmeta.io;

import java.util.ArrayList;
import java.util.List;

/** What the reader has to tell the user about one file. */
final class Notes {
  final List<String> messages = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  void say(String message) {
    messages.add(message);
  }

  /** Silent if there are no examples. */
  void say(String opening, Examples examples, String closing) {
    if (!examples.isEmpty()) {
      say(opening + examples + closing);
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Silent if there are no examples. */
  void warn(String opening, Examples examples, String closing) {
    if (!examples.isEmpty()) {
      warn(opening + examples + closing);
    }
  }
}
