package org.bdmeta.report;

import java.io.StringWriter;
import java.util.StringJoiner;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a plot as SVG, through an XML writer so that labels stay text. */
final class SvgCanvas implements Canvas {
  private final XMLStreamWriter xml;

  private SvgCanvas(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String render(Plot plot, String title) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      SvgCanvas canvas = new SvgCanvas(xml);
      String width = number(plot.width());
      String height = number(plot.height());
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("svg");
      xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
      xml.writeAttribute("width", width);
      xml.writeAttribute("height", height);
      xml.writeAttribute("viewBox", "0 0 " + width + " " + height);
      xml.writeAttribute("font-family", "Helvetica, Arial, sans-serif");
      canvas.element("title", title);
      canvas.element("rect", "", "width", width, "height", height, "fill", "#ffffff");
      plot.drawOn(canvas);
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  @Override
  public void line(double[] x, double[] y, Stroke stroke) {
    element(
        "polyline",
        "",
        "points",
        points(x, y),
        "fill",
        "none",
        "stroke",
        stroke.colour(),
        "stroke-width",
        number(stroke.width()),
        "stroke-dasharray",
        stroke.dashed() ? "4 3" : null);
  }

  @Override
  public void polygon(double[] x, double[] y, String fill) {
    element("polygon", "", "points", points(x, y), "fill", fill);
  }

  @Override
  public void text(double x, double y, String text, Font font) {
    element(
        "text",
        text,
        "x",
        number(x),
        "y",
        number(y),
        "font-size",
        number(font.size()),
        "font-weight",
        font.bold() ? "bold" : null,
        "text-anchor",
        font.anchor() == 0 ? null : font.anchor() == 1 ? "end" : "middle",
        "transform",
        font.upward() ? "rotate(-90 " + number(x) + " " + number(y) + ")" : null);
  }

  /** The attributes are names and values in turn; one with a null value is left out. */
  private void element(String name, String content, String... attributes) {
    try {
      xml.writeCharacters("\n");
      xml.writeStartElement(name);
      for (int i = 0; i < attributes.length; i += 2) {
        if (attributes[i + 1] != null) {
          xml.writeAttribute(attributes[i], attributes[i + 1]);
        }
      }
      xml.writeCharacters(content);
      xml.writeEndElement();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String points(double[] x, double[] y) {
    StringJoiner points = new StringJoiner(" ");
    for (int i = 0; i < x.length; i++) {
      points.add(number(x[i]) + "," + number(y[i]));
    }
    return points.toString();
  }

  private static String number(double pixels) {
    return Numbers.brief(Math.rint(100 * pixels) / 100);
  }
}
