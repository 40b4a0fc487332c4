package org.bdmeta.report;

/**
 * A surface that a {@link Plot} draws itself on. Coordinates and sizes are in pixels of 1/96 inch,
 * from the top left. Colours are "#rrggbb".
 */
public interface Canvas {
  /** How a line is drawn. */
  record Stroke(String colour, double width, boolean dashed) {}

  /**
   * How text is set, in black Helvetica or Arial.
   *
   * @param anchor the share of the text that comes before its position: 0, 0.5 or 1
   * @param upward whether it is turned to read from bottom to top
   */
  record Font(double size, boolean bold, double anchor, boolean upward) {}

  void line(double[] x, double[] y, Stroke stroke);

  void polygon(double[] x, double[] y, String fill);

  /** Sets text with its baseline through the point. */
  void text(double x, double y, String text, Font font);
}
