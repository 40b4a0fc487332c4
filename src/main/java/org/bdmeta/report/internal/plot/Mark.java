package org.bdmeta.report.internal.plot;

import java.util.Arrays;

/** One piece of a drawing, in pixels from the top left. Colours are "#rrggbb". */
@SuppressWarnings("ArrayRecordComponent") // Marks are never compared, and leave only as copies.
public sealed interface Mark {
  Mark lowered(double distance);

  void paint(Painter painter);

  /** How a line is drawn. */
  record Stroke(String colour, double width, boolean dashed) {}

  /** How text is set. The anchor is the share of the text before its position: 0, 0.5 or 1. */
  record Font(double size, boolean bold, double anchor, boolean upward) {}

  /** A line through points. */
  record Line(double[] x, double[] y, Stroke stroke) implements Mark {
    @Override
    public Mark lowered(double distance) {
      return new Line(x, plus(y, distance), stroke);
    }

    @Override
    public void paint(Painter painter) {
      painter.line(x, y, stroke);
    }
  }

  /** A filled shape. */
  record Polygon(double[] x, double[] y, String fill) implements Mark {
    /** Its first corner is {@code turn} of a circle clockwise from the right. */
    static Polygon regular(
        double x, double y, double radius, int corners, double turn, String fill) {
      double[] xs = new double[corners];
      double[] ys = new double[corners];
      for (int i = 0; i < corners; i++) {
        double angle = 2 * Math.PI * (turn + (double) i / corners);
        xs[i] = x + radius * Math.cos(angle);
        ys[i] = y + radius * Math.sin(angle);
      }
      return new Polygon(xs, ys, fill);
    }

    @Override
    public Mark lowered(double distance) {
      return new Polygon(x, plus(y, distance), fill);
    }

    @Override
    public void paint(Painter painter) {
      painter.polygon(x, y, fill);
    }
  }

  /** A filled circle. */
  record Dot(double x, double y, double radius, String fill) implements Mark {
    @Override
    public Mark lowered(double distance) {
      return new Dot(x, y + distance, radius, fill);
    }

    @Override
    public void paint(Painter painter) {
      painter.dot(x, y, radius, fill);
    }
  }

  /** Printable text, with its baseline through the point. */
  record Text(double x, double y, String text, Font font) implements Mark {
    @Override
    public Mark lowered(double distance) {
      return new Text(x, y + distance, text, font);
    }

    @Override
    public void paint(Painter painter) {
      painter.text(x, y, text, font);
    }
  }

  private static double[] plus(double[] values, double distance) {
    return Arrays.stream(values).map(value -> value + distance).toArray();
  }
}
