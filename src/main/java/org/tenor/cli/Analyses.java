package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.report.Figures;

/** Premia, forecasts and comparisons as the terminal shows them. */
final class Analyses {
  private Analyses() {}

  /** A table to two decimals, without its empty columns and those that are named. */
  static Table rounded(Table table, String... omitted) {
    List<String> columns =
        table.columns().stream()
            .filter(column -> !List.of(omitted).contains(column))
            .filter(column -> !table.distinct(column).equals(List.of("")))
            .toList();
    Table shown = new Table(table.name(), columns.toArray(String[]::new));
    for (int i = 0; i < table.size(); i++) {
      int row = i;
      shown.add(columns.stream().map(column -> cell(table, row, column)).toArray());
    }
    return shown;
  }

  static void finish(List<String> warnings, Path folder, String table, Terminal terminal) {
    terminal.println("");
    warnings.forEach(terminal::warning);
    terminal.println("Table:  " + Text.oneLine(folder.resolve(table + ".csv").toString()));
    terminal.println("Report: " + Text.oneLine(folder.resolve("report.html").toString()));
  }

  private static String cell(Table table, int row, String column) {
    return table.isNumber(row, column) && !column.equals("data")
        ? Figures.fixed(table.number(row, column), 2)
        : table.text(row, column);
  }
}
