package org.tenor.report;

import java.util.List;
import org.tenor.base.Table;

/** The tables of a run folder, as a page shows them. */
final class Tables {
  private Tables() {}

  /** The same cells under headings in words: {@code rmse_bp} becomes "rmse, bp". */
  static Table readable(Table table) {
    return readable(table, List.of());
  }

  /** The same, but for the columns that are named for variables. */
  static Table readable(Table table, List<String> variables) {
    String[] headings =
        table.columns().stream()
            .map(
                name ->
                    variables.contains(name) ? name : name.replace("_bp", ", bp").replace('_', ' '))
            .toArray(String[]::new);
    Table shown = new Table(table.name(), headings);
    for (int i = 0; i < table.size(); i++) {
      int row = i;
      shown.add(table.columns().stream().map(column -> cell(table, row, column)).toArray());
    }
    return shown;
  }

  /** A table folded away under its name. */
  static Html folded(Table table) {
    return Html.fold(title(table), table.name() + ".csv", Html.table(readable(table)));
  }

  static String title(Table table) {
    String words = table.name().replace('_', ' ');
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private static Object cell(Table table, int row, String column) {
    if (!table.isNumber(row, column)) {
      return table.text(row, column);
    }
    double value = table.number(row, column);
    return column.endsWith("_bp") || column.startsWith("log_") ? Figures.fixed(value, 1) : value;
  }
}
