package org.bdmeta.report.internal.page;

import java.util.List;
import org.bdmeta.report.internal.Markup;
import org.bdmeta.report.internal.Numbers;
import org.bdmeta.report.internal.plot.Forest;
import org.bdmeta.report.internal.plot.Forest.Entry;
import org.bdmeta.report.internal.plot.Forest.Section;
import org.bdmeta.report.internal.plot.ForestStrips;
import org.bdmeta.report.internal.plot.Svg;
import org.bdmeta.report.internal.plot.Symbol;

/**
 * A forest plot as a table with a strip of SVG in each row. Unlike one picture, it folds to the
 * width of a phone and breaks between printed pages.
 */
final class ForestTable {
  private static final int MAIN_COLUMNS = 3;

  private final Forest forest;
  private final Markup page;
  private final ForestStrips strips;
  private final int further;

  private ForestTable(Forest forest, Markup page) {
    this.forest = forest;
    this.page = page;
    strips = new ForestStrips(forest.ruler());
    further =
        forest.sections().stream().mapToInt(section -> section.columns().size()).max().orElse(0);
  }

  static void write(Forest forest, Markup page) {
    new ForestTable(forest, page).write();
  }

  private void write() {
    String line =
        strips.reference().stream()
            .mapToObj(share -> "--null:" + Numbers.rounded(100 * share, 2) + "%")
            .findFirst()
            .orElse(null);
    page.open("div", "class", "scroll")
        .open("table", "class", "forest", "style", line, "aria-label", forest.title());
    boolean isFirst = true;
    for (Section section : forest.sections()) {
      // Only the first header is repeated on each printed page.
      page.open(isFirst ? "thead" : "tbody");
      writeHeader(section);
      if (isFirst) {
        page.close("thead").open("tbody");
      }
      section.rows().forEach(row -> writeRow(row, section));
      page.close("tbody");
      isFirst = false;
    }
    page.open("tbody").open("tr", "class", "axis").element("td", "").open("td");
    Svg.inline(strips.axis(), page);
    page.close("td").close("tr");
    Html.closeTable(page);
    if (!forest.notes().isEmpty()) {
      Html.caption(page, String.join(" ", forest.notes()));
    }
  }

  private void writeHeader(Section section) {
    if (!section.above().isEmpty()) {
      page.open("tr", "class", "above")
          .element("th", section.above(), "colspan", Integer.toString(MAIN_COLUMNS + further))
          .close("tr");
    }
    page.open("tr", "class", "head")
        .element("th", section.subject())
        .element("th", "")
        .element("th", forest.figuresHeader());
    // A space lets a long list of methods wrap; and unlike R's devices, a browser has Greek.
    writeFurther(
        "th",
        section.columns().stream().map(name -> name.replace("/", " ").replace("tau", "τ")).toList(),
        section);
    page.close("tr").newLine();
  }

  private void writeRow(Forest.Row row, Section section) {
    if (row instanceof Forest.Words words) {
      Html.spanningRow(
          page, words.isHeading() ? "heading" : "remark", words.text(), MAIN_COLUMNS + further);
    } else if (row instanceof Entry entry) {
      page.open("tr", "class", entry.symbol().shape() == Symbol.Shape.DIAMOND ? "pooled" : null)
          .element("td", entry.label())
          .open("td");
      Svg.inline(strips.of(entry.symbol()), page);
      page.close("td").element("td", entry.figures());
      writeFurther("td", entry.cells(), section);
      page.close("tr").newLine();
    }
  }

  /** A section's only further column takes the room of all. */
  private void writeFurther(String tag, List<String> cells, Section section) {
    String span = section.columns().size() == 1 && further > 1 ? Integer.toString(further) : null;
    cells.forEach(cell -> page.element(tag, cell, "colspan", span));
  }
}
