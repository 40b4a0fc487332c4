package org.bdmeta.io.internal.messages;

import java.util.ArrayList;
import java.util.List;

/** The first few of possibly millions of cases, and a count of the rest. */
public final class FirstFew {
  private final List<String> first = new ArrayList<>();
  private final int most;
  private int count;

  public FirstFew() {
    this(10);
  }

  public FirstFew(int most) {
    this.most = most;
  }

  public void add(String example) {
    if (count++ < most) {
      first.add(example);
    }
  }

  public void addLine(int line, String text) {
    add("line " + line + (text == null ? "" : " (" + Wording.quote(text) + ")"));
  }

  public boolean isEmpty() {
    return count == 0;
  }

  @Override
  public String toString() {
    return String.join(", ", first) + (count > most ? " and " + (count - most) + " more" : "");
  }
}
