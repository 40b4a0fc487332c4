package org.bdmeta.report.internal.plot;

import static org.bdmeta.report.internal.plot.Sketch.LEFT;
import static org.bdmeta.report.internal.plot.Sketch.LINE_HEIGHT;
import static org.bdmeta.report.internal.plot.Sketch.MARGIN;
import static org.bdmeta.report.internal.plot.Sketch.RIGHT;
import static org.bdmeta.report.internal.plot.Sketch.bold;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bdmeta.report.internal.Lettering;
import org.bdmeta.report.internal.plot.Forest.Entry;
import org.bdmeta.report.internal.plot.Forest.Row;
import org.bdmeta.report.internal.plot.Forest.Section;
import org.bdmeta.report.internal.plot.Forest.Words;
import org.bdmeta.report.internal.plot.Mark.Font;

/** Lays out a forest from top to bottom: labels, intervals, their figures, then further columns. */
public final class ForestPlot {
  static final double ROW = 20;

  private static final double GAP = 18;
  private static final double WIDEST_LABEL = 330;
  private static final double AXIS_LENGTH = 320;

  private final Forest forest;
  private final Axis axis;
  private final double figuresEnd;
  private final double width;
  private final Sketch sketch = new Sketch();
  private double y = MARGIN;

  /** Where the reference line starts. It is broken wherever text would cross it. */
  private double unbroken = MARGIN;

  private ForestPlot(Forest forest) {
    this.forest = forest;
    List<Entry> entries = forest.entries();
    double labels =
        widest(
            Stream.concat(
                entries.stream().map(Entry::label),
                forest.sections().stream().map(Section::subject)));
    double start = MARGIN + Math.min(WIDEST_LABEL, labels) + GAP;
    axis = new Axis(forest.ruler().range(), start, start + AXIS_LENGTH);
    figuresEnd =
        axis.end()
            + GAP
            + widest(
                Stream.concat(
                    entries.stream().map(Entry::figures), Stream.of(forest.figuresHeader())));
    double columns =
        forest.sections().stream()
            .mapToDouble(
                section ->
                    Math.max(
                        Sketch.widthOf(section.above()), Arrays.stream(widthsOf(section)).sum()))
            .max()
            .orElse(0);
    width = figuresEnd + columns + MARGIN;
  }

  public static Drawing of(Forest forest) {
    return new ForestPlot(forest).layOut();
  }

  /** With the forest's title printed above it. */
  public static Drawing titled(Forest forest) {
    ForestPlot plot = new ForestPlot(forest);
    plot.drawWords(new Words(forest.title(), true));
    return plot.layOut();
  }

  private Drawing layOut() {
    forest.sections().forEach(this::drawSection);
    drawReference();
    axis.drawBelow(sketch, y, forest.ruler().ticks(), forest.ruler().title());
    y += Axis.DEPTH;
    for (String note : forest.notes()) {
      y = sketch.paragraph(y, width - 2 * MARGIN, note, LEFT);
    }
    return sketch.toDrawing(forest.title(), width, y + MARGIN);
  }

  private void drawSection(Section section) {
    double[] widths = widthsOf(section);
    drawReference();
    if (!section.above().isEmpty()) {
      sketch.label(width - MARGIN, nextRow(LINE_HEIGHT), section.above(), bold(RIGHT));
    }
    double header = nextRow(ROW);
    sketch.label(MARGIN, header, section.subject(), bold(LEFT));
    sketch.label(figuresEnd, header, forest.figuresHeader(), bold(RIGHT));
    drawCells(section.columns(), widths, header, bold(RIGHT));
    sketch.segment(MARGIN, y, width - MARGIN, y, Sketch.THIN);
    unbroken = y;
    y += 3;
    for (Row row : section.rows()) {
      if (row instanceof Entry entry) {
        drawEntry(entry, widths);
      } else if (row instanceof Words words) {
        drawWords(words);
      }
    }
    y += ROW / 2;
  }

  private void drawEntry(Entry entry, double[] widths) {
    List<String> lines = Lettering.wrap(entry.label(), WIDEST_LABEL, Sketch::widthOf);
    double extra = (lines.size() - 1) * LINE_HEIGHT;
    double middle = nextRow(ROW + extra);
    for (int i = 0; i < lines.size(); i++) {
      sketch.label(MARGIN, middle - extra / 2 + i * LINE_HEIGHT, lines.get(i), LEFT);
    }
    sketch.label(figuresEnd, middle, entry.figures(), RIGHT);
    drawCells(entry.cells(), widths, middle, RIGHT);
    entry.symbol().draw(sketch, axis, middle);
  }

  private void drawWords(Words words) {
    drawReference();
    double top = y + (words.isHeading() ? ROW / 2 : 2);
    y =
        2
            + sketch.paragraph(
                top, width - 2 * MARGIN, words.text(), words.isHeading() ? bold(LEFT) : LEFT);
    unbroken = y;
  }

  private void drawCells(List<String> cells, double[] widths, double middle, Font font) {
    double right = width - MARGIN - Arrays.stream(widths).sum();
    for (int i = 0; i < cells.size(); i++) {
      right += widths[i];
      sketch.label(right, middle, cells.get(i), font);
    }
  }

  private void drawReference() {
    if (y - unbroken > ROW / 4 && axis.range().contains(forest.ruler().reference())) {
      double x = axis.pixel(forest.ruler().reference());
      sketch.segment(x, unbroken, x, y, Sketch.GUIDE);
    }
  }

  /** Takes room for a row, and returns its middle. */
  private double nextRow(double height) {
    y += height;
    return y - height / 2;
  }

  private static double[] widthsOf(Section section) {
    double[] widths = section.columns().stream().mapToDouble(Sketch::widthOf).toArray();
    for (Row row : section.rows()) {
      if (row instanceof Entry entry) {
        for (int i = 0; i < entry.cells().size(); i++) {
          widths[i] = Math.max(widths[i], Sketch.widthOf(entry.cells().get(i)));
        }
      }
    }
    return Arrays.stream(widths).map(width -> width + GAP / 2).toArray();
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(Sketch::widthOf).max().orElse(0);
  }
}
