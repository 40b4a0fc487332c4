package org.bdmeta.report.internal.plot;

/** A surface that marks are painted on. It must not change the arrays that it is given. */
public interface Painter {
  void line(double[] x, double[] y, Mark.Stroke stroke);

  void polygon(double[] x, double[] y, String fill);

  void text(double x, double y, String text, Mark.Font font);

  /** A surface without circles gets a polygon. */
  default void dot(double x, double y, double radius, String fill) {
    Mark.Polygon.regular(x, y, radius, 16, 0, fill).paint(this);
  }
}
