package org.tenor.data;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A view of a table whose year, month and perhaps day stand in columns of their own, with the whole
 * date in the year's column.
 *
 * @param day the day's column; -1 if there is none
 */
record SplitDates(Grid grid, int header, int year, int month, int day) implements Grid {
  private static final int SEARCHED = 30;

  /** The view, or the grid itself if it has no such columns. */
  static Grid joined(Grid grid) {
    for (int row = 0; row < Math.min(SEARCHED, grid.rows() - 1); row++) {
      int year = columnOf(Words.YEAR, grid, row);
      int month = year < 0 ? -1 : columnOf(Words.MONTH, grid, row);
      if (month >= 0 && grid.cell(row + 1, year).matches("\\d{4}")) {
        SplitDates view = new SplitDates(grid, row, year, month, columnOf(Words.DAY, grid, row));
        boolean dated =
            grid.row(row + 1).stream()
                .anyMatch(c -> c.length() > 7 && !Numbers.isNumber(c) && DateText.isDate(c));
        return dated ? grid : view;
      }
    }
    return grid;
  }

  private static int columnOf(Words heading, Grid grid, int row) {
    return IntStream.range(0, Math.min(SEARCHED, grid.width(row)))
        .filter(column -> grid.cell(row, column).length() < 8 && heading.is(grid.cell(row, column)))
        .findFirst()
        .orElse(-1);
  }

  @Override
  public String cell(int row, int column) {
    if (row <= header || (column != year && column != month && column != day)) {
      return grid.cell(row, column);
    }
    if (column != year || grid.cell(row, year).isEmpty()) {
      return "";
    }
    List<Integer> parts = day < 0 ? List.of(year, month) : List.of(year, month, day);
    return String.join("-", parts.stream().map(part -> grid.cell(row, part)).toList());
  }

  @Override
  public int rows() {
    return grid.rows();
  }

  @Override
  public int columns() {
    return grid.columns();
  }

  @Override
  public int width(int row) {
    return grid.width(row);
  }

  @Override
  public String rowName(int row) {
    return grid.rowName(row);
  }

  @Override
  public String columnName(int column) {
    return grid.columnName(column);
  }
}
