package org.bdmeta.io;

import java.util.ArrayList;
import java.util.List;

/** The first few of possibly millions of cases, and a count of the rest. */
final class Examples {
  private final List<String> first = new ArrayList<>();
  private final int most;
  private int count;

  Examples() {
    this(10);
  }

  Examples(int most) {
    this.most = most;
  }

  void add(String example) {
    if (count++ < most) {
      first.add(example);
    }
  }

  void addLine(int line, String text) {
    add("line " + line + (text == null ? "" : " (" + Wording.quote(text) + ")"));
  }

  boolean isEmpty() {
    return count == 0;
  }

  @Override
  public String toString() {
    return String.join(", ", first) + (count > most ? " and " + (count - most) + " more" : "");
  }
}
