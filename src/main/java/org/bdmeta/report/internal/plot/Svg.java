package org.bdmeta.report.internal.plot;

import java.util.StringJoiner;
import org.bdmeta.report.internal.Markup;
import org.bdmeta.report.internal.plot.Mark.Font;

/** Writes a drawing as SVG, tersely, since a review's page holds thousands of them. */
public final class Svg {
  private final Markup xml = new Markup();

  private Svg(Drawing drawing, String namespace) {
    String width = number(drawing.width());
    String height = number(drawing.height());
    xml.open(
        "svg",
        "xmlns",
        namespace,
        "role",
        "img",
        "width",
        width,
        "height",
        height,
        "viewBox",
        "0 0 " + width + " " + height,
        "font-family",
        "Helvetica, Arial, sans-serif",
        "font-size",
        number(Sketch.FONT_SIZE));
    xml.element("title", drawing.title());
    xml.empty("rect", "width", width, "height", height, "fill", "#ffffff").newLine();
    drawing.marks().forEach(this::add);
    xml.close("svg").newLine();
  }

  /** The text of a file. */
  public static String document(Drawing drawing) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + new Svg(drawing, "http://www.w3.org/2000/svg").xml;
  }

  /** An element of an HTML page. */
  public static Markup inline(Drawing drawing) {
    return new Svg(drawing, null).xml;
  }

  private void add(Mark mark) {
    if (mark instanceof Mark.Line line) {
      addLine(line);
    } else if (mark instanceof Mark.Polygon polygon) {
      xml.empty("polygon", "points", points(polygon.x(), polygon.y()), "fill", polygon.fill());
    } else if (mark instanceof Mark.Dot dot) {
      xml.empty(
          "circle",
          "cx",
          number(dot.x()),
          "cy",
          number(dot.y()),
          "r",
          number(dot.radius()),
          "fill",
          dot.fill());
    } else if (mark instanceof Mark.Text text) {
      addText(text);
    }
    xml.newLine();
  }

  private void addLine(Mark.Line line) {
    Mark.Stroke stroke = line.stroke();
    xml.empty(
        "polyline",
        "points",
        points(line.x(), line.y()),
        "fill",
        line.x().length > 2 ? "none" : null,
        "stroke",
        stroke.colour(),
        "stroke-width",
        stroke.width() == 1 ? null : number(stroke.width()),
        "stroke-dasharray",
        stroke.dashed() ? "4 3" : null);
  }

  private void addText(Mark.Text text) {
    Font font = text.font();
    String x = number(text.x());
    String y = number(text.y());
    xml.element(
        "text",
        text.text(),
        "x",
        x,
        "y",
        y,
        "font-size",
        font.size() == Sketch.FONT_SIZE ? null : number(font.size()),
        "font-weight",
        font.bold() ? "bold" : null,
        "text-anchor",
        font.anchor() == 0 ? null : font.anchor() == 1 ? "end" : "middle",
        "transform",
        font.upward() ? "rotate(-90 " + x + " " + y + ")" : null);
  }

  private static String points(double[] x, double[] y) {
    StringJoiner points = new StringJoiner(" ");
    for (int i = 0; i < x.length; i++) {
      points.add(number(x[i]) + "," + number(y[i]));
    }
    return points.toString();
  }

  private static String number(double pixels) {
    long tenths = Math.round(10 * pixels);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
