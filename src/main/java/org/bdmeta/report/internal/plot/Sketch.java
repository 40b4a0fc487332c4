package org.bdmeta.report.internal.plot;

import java.util.ArrayList;
import java.util.List;
import org.bdmeta.estimate.Method;
import org.bdmeta.report.internal.Lettering;
import org.bdmeta.report.internal.plot.Mark.Font;
import org.bdmeta.report.internal.plot.Mark.Stroke;

/** Collects the marks of a plot while it is laid out, and holds the style that all plots share. */
final class Sketch {
  static final double MARGIN = 16;
  static final double FONT_SIZE = 12;
  static final double LINE_HEIGHT = 15;
  static final Font LEFT = new Font(FONT_SIZE, false, 0, false);
  static final Font CENTRED = new Font(FONT_SIZE, false, 0.5, false);
  static final Font RIGHT = new Font(FONT_SIZE, false, 1, false);
  static final Font UPWARD = new Font(FONT_SIZE, false, 0.5, true);
  static final String INK = "#222222";
  static final Stroke THIN = new Stroke(INK, 1, false);
  static final Stroke GUIDE = new Stroke("#888888", 1, true);

  private static final double BOLD_WIDENING = 1.08;

  private final List<Mark> marks = new ArrayList<>();

  static Font bold(Font font) {
    return new Font(font.size(), true, font.anchor(), font.upward());
  }

  /** Room enough for the text, even in bold. */
  static double widthOf(String text) {
    return Lettering.ems(text) * FONT_SIZE * BOLD_WIDENING;
  }

  /** From the palette of Okabe and Ito, which readers with colour blindness can tell apart. */
  static String colourOf(Method method) {
    return switch (method) {
      case DL -> "#e69f00";
      case HT -> "#56b4e9";
      case NB -> "#009e73";
      case GS -> "#0072b2";
      case BD -> "#d55e00";
      case BDH -> "#cc79a7";
      case FE -> "#999999";
      case REML -> "#000000";
      case HK -> "#7a5c00";
      default -> "#555555";
    };
  }

  /** Adds a whole drawing with its top at y, and returns where it ends. */
  double place(Drawing drawing, double y) {
    drawing.marks().forEach(mark -> marks.add(mark.lowered(y)));
    return y + drawing.height();
  }

  void line(double[] x, double[] y, Stroke stroke) {
    marks.add(new Mark.Line(x, y, stroke));
  }

  void polygon(double[] x, double[] y, String fill) {
    marks.add(new Mark.Polygon(x, y, fill));
  }

  void text(double x, double y, String text, Font font) {
    marks.add(new Mark.Text(x, y, Lettering.printable(text), font));
  }

  /** Sets text with its middle, and not its baseline, at y. */
  void label(double x, double y, String text, Font font) {
    text(x, y + 0.35 * font.size(), text, font);
  }

  /** Wraps text below {@code top}, and returns where it ends. */
  double paragraph(double top, double room, String text, Font font) {
    double y = top;
    for (String line : Lettering.wrap(text, room, Sketch::widthOf)) {
      label(MARGIN, y + LINE_HEIGHT / 2, line, font);
      y += LINE_HEIGHT;
    }
    return y;
  }

  void segment(double x1, double y1, double x2, double y2, Stroke stroke) {
    line(new double[] {x1, x2}, new double[] {y1, y2}, stroke);
  }

  /** A regular polygon, whose first corner is {@code turn} of a circle clockwise from the right. */
  void marker(double x, double y, double radius, int corners, double turn, String fill) {
    marks.add(Mark.Polygon.regular(x, y, radius, corners, turn, fill));
  }

  void dot(double x, double y, double radius, String fill) {
    marks.add(new Mark.Dot(x, y, radius, fill));
  }

  Drawing toDrawing(String title, double width, double height) {
    return new Drawing(title, Math.ceil(width), Math.ceil(height), marks);
  }
}
