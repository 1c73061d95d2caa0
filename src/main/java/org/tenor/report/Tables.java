package org.tenor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.tenor.base.Pivot;
import org.tenor.base.Table;

/** The tables of a run folder, as a page or a terminal shows them. */
public final class Tables {
  private Tables() {}

  /** The listed columns of a table, less those that are empty in every row. */
  public static Table filled(Table table, List<String> columns) {
    return copy(table, columns, name -> name, (column, value) -> value);
  }

  /** A table to two decimals, without its empty columns and those that are named. */
  public static Table rounded(Table table, String... omitted) {
    List<String> columns =
        table.columns().stream().filter(c -> !List.of(omitted).contains(c)).toList();
    return copy(
        table,
        columns,
        name -> name,
        (column, value) -> Figures.fixed(value, column.equals("data") ? 0 : 2));
  }

  /** The same cells under headings in words: {@code rmse_bp} becomes "rmse, bp". */
  static Html readable(Table table) {
    return Html.table(inWords(table, List.of()));
  }

  /**
   * The same for the first rows of a table that is too wide for a page, each as a column. Headings
   * that name variables stay as they are.
   */
  static Html turned(Table table, List<String> variables, int mostRows) {
    Table wide = inWords(table, variables);
    String key = wide.columns().get(0);
    Pivot turned = new Pivot();
    for (String column : wide.columns().subList(1, wide.columns().size())) {
      for (int i = 0; i < Math.min(wide.size(), mostRows); i++) {
        turned.put(column, key + " " + Html.cell(wide, i, key), Html.cell(wide, i, column));
      }
    }
    return Html.table(turned.table());
  }

  private static Table inWords(Table table, List<String> variables) {
    return copy(
        table,
        table.columns(),
        name -> variables.contains(name) ? name : name.replace("_bp", ", bp").replace('_', ' '),
        (column, value) ->
            column.endsWith("_bp") || column.startsWith("log_") ? Figures.fixed(value, 1) : value);
  }

  private static Table copy(
      Table table,
      List<String> columns,
      UnaryOperator<String> heading,
      BiFunction<String, Double, Object> number) {
    List<String> kept =
        columns.stream().filter(column -> !table.distinct(column).equals(List.of(""))).toList();
    Table shown = new Table(table.name(), kept.stream().map(heading).toArray(String[]::new));
    for (int i = 0; i < table.size(); i++) {
      List<Object> cells = new ArrayList<>();
      for (String c : kept) {
        cells.add(table.isNumber(i, c) ? number.apply(c, table.number(i, c)) : table.text(i, c));
      }
      shown.add(cells.toArray());
    }
    return shown;
  }
}
