package org.tenor.data.yields;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A view of a table whose year, month and perhaps day stand in columns of their own, with the whole
 * date in the year's column.
 *
 * @param day the day's column; -1 if there is none
 */
record SplitDates(Sheet sheet, int header, int year, int month, int day) implements Sheet {
  private static final int SEARCHED = 30;

  /** The view, or the sheet itself if it has no such columns. */
  static Sheet joined(Sheet sheet) {
    for (int row = 0; row < Math.min(SEARCHED, sheet.rows() - 1); row++) {
      int year = columnOf(Words.YEAR, sheet, row);
      int month = year < 0 ? -1 : columnOf(Words.MONTH, sheet, row);
      if (month >= 0 && sheet.cell(row + 1, year).matches("\\d{4}")) {
        SplitDates view = new SplitDates(sheet, row, year, month, columnOf(Words.DAY, sheet, row));
        boolean dated =
            sheet.row(row + 1).stream()
                .anyMatch(c -> c.length() > 7 && !Numbers.isNumber(c) && DateText.isDate(c));
        return dated ? sheet : view;
      }
    }
    return sheet;
  }

  private static int columnOf(Words heading, Sheet sheet, int row) {
    return IntStream.range(0, Math.min(SEARCHED, sheet.width(row)))
        .filter(
            column -> sheet.cell(row, column).length() < 8 && heading.is(sheet.cell(row, column)))
        .findFirst()
        .orElse(-1);
  }

  @Override
  public String cell(int row, int column) {
    if (row <= header || (column != year && column != month && column != day)) {
      return sheet.cell(row, column);
    }
    if (column != year || sheet.cell(row, year).isEmpty()) {
      return "";
    }
    List<Integer> parts = day < 0 ? List.of(year, month) : List.of(year, month, day);
    return String.join("-", parts.stream().map(part -> sheet.cell(row, part)).toList());
  }

  @Override
  public int rows() {
    return sheet.rows();
  }

  @Override
  public int columns() {
    return sheet.columns();
  }

  @Override
  public int width(int row) {
    return sheet.width(row);
  }

  @Override
  public String rowName(int row) {
    return sheet.rowName(row);
  }

  @Override
  public String columnName(int column) {
    return sheet.columnName(column);
  }
}
