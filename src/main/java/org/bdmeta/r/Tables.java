package org.bdmeta.r;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdmeta.report.Column;
import org.bdmeta.report.Table;

/** Tables to and from R's data frames. */
final class Tables {
  private Tables() {}

  static Message toMessage(Table table) {
    Message reply = new Message();
    for (Column column : table.columns()) {
      if (column.kind() == Column.Kind.TEXT) {
        String[] text = new String[table.size()];
        Arrays.setAll(text, column::text);
        reply.put(column.name(), text);
      } else {
        double[] numbers = new double[table.size()];
        Arrays.setAll(numbers, column::number);
        reply.put(column.name(), numbers);
      }
    }
    return reply;
  }

  /** The columns are numbered fields, since a user's header could be any field's name. */
  static Table fromMessage(Message request) {
    List<Column> columns = new ArrayList<>();
    double[] isCount = request.numbers("counts");
    for (String header : request.names("headers")) {
      String field = "column" + (columns.size() + 1);
      if (request.isText(field)) {
        columns.add(Column.ofText(header, request.texts(field)));
      } else if (isCount[columns.size()] == 1) {
        columns.add(Column.ofCounts(header, request.numbers(field)));
      } else {
        columns.add(Column.ofNumbers(header, request.numbers(field)));
      }
    }
    return Table.of(columns);
  }
}
