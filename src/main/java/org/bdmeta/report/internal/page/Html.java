package org.bdmeta.report.internal.page;

import java.util.Collection;
import java.util.List;
import org.bdmeta.report.internal.Markup;

/** The lists and tables that several sections use. */
final class Html {
  private Html() {}

  static void list(Markup page, Collection<String> items) {
    page.open("ul");
    items.forEach(item -> page.element("li", item));
    page.close("ul").newLine();
  }

  /** Opens a table, whose first column names its rows. */
  static void openTable(Markup page, String style, List<String> headers) {
    page.open("div", "class", "scroll").open("table", "class", style).open("thead").open("tr");
    headers.forEach(header -> page.element("th", header));
    page.close("tr").close("thead").open("tbody").newLine();
  }

  /** A row of text across the table. */
  static void spanningRow(Markup page, String style, String text, int columns) {
    page.open("tr", "class", style)
        .element("td", text, "colspan", Integer.toString(columns))
        .close("tr")
        .newLine();
  }

  static void closeTable(Markup page) {
    page.close("tbody").close("table").close("div").newLine();
  }

  static void caption(Markup page, String text) {
    page.element("p", text, "class", "caption").newLine();
  }
}
