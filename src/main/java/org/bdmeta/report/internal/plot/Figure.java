package org.bdmeta.report.internal.plot;

/** A drawing and its caption, kept apart so that a page can set the caption as text. */
public record Figure(Drawing drawing, String caption) {
  /** With the caption drawn below. */
  public Drawing whole() {
    Sketch sketch = new Sketch();
    double top = sketch.place(drawing, 0);
    double end = sketch.paragraph(top, drawing.width() - 2 * Sketch.MARGIN, caption, Sketch.LEFT);
    return sketch.toDrawing(drawing.title(), drawing.width(), end + Sketch.MARGIN);
  }
}
