package org.bdmeta.report.internal.plot;

import java.util.List;

/** A plot that has been laid out. Its size is in pixels of 1/96 inch; later marks lie on top. */
public record Drawing(String title, double width, double height, List<Mark> marks) {
  public Drawing {
    marks = List.copyOf(marks);
  }
}
