package org.tenor.data.table;

import java.util.stream.IntStream;

/**
 * A view of a table whose year, month or quarter, and perhaps day stand in columns of their own,
 * with the whole date in the year's column.
 *
 * @param day the day's column; -1 if there is none
 */
record SplitDates(Sheet sheet, int header, int year, int month, int day) implements Sheet.View {
  private static final int SEARCHED = 30;

  /** The view, or the sheet itself if it has no such columns. */
  static Sheet joined(Sheet sheet) {
    for (int row = 0; row < Math.min(SEARCHED, sheet.rows() - 1); row++) {
      int year = columnOf(Heading.YEAR, sheet, row);
      int month = year < 0 ? -1 : columnOf(Heading.MONTH, sheet, row);
      month = year < 0 || month >= 0 ? month : columnOf(Heading.QUARTER, sheet, row);
      month = year < 0 || month >= 0 ? month : periodColumn(sheet, row + 1);
      if (month >= 0 && sheet.cell(row + 1, year).matches("\\d{4}")) {
        SplitDates view =
            new SplitDates(sheet, row, year, month, columnOf(Heading.DAY, sheet, row));
        boolean dated =
            sheet.row(row + 1).stream()
                .anyMatch(c -> c.length() > 7 && !Numbers.isNumber(c) && DateText.isDate(c));
        return dated ? sheet : view;
      }
    }
    return sheet;
  }

  /** The column of a period such as M01 or Q1, whatever its heading. */
  private static int periodColumn(Sheet sheet, int row) {
    return IntStream.range(0, Math.min(SEARCHED, sheet.width(row)))
        .filter(column -> sheet.cell(row, column).matches("M\\d\\d|Q0?[1-4]"))
        .findFirst()
        .orElse(-1);
  }

  private static int columnOf(Words heading, Sheet sheet, int row) {
    return IntStream.range(0, Math.min(SEARCHED, sheet.width(row)))
        .filter(
            column -> sheet.cell(row, column).length() < 10 && heading.is(sheet.cell(row, column)))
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
    boolean quarter =
        Heading.QUARTER.is(sheet.cell(header, month)) && sheet.cell(row, month).length() == 1;
    return sheet.cell(row, year)
        + (quarter ? "Q" : "-")
        + sheet.cell(row, month)
        + (day < 0 ? "" : "-" + sheet.cell(row, day));
  }

  @Override
  public int rows() {
    return sheet.rows();
  }

  @Override
  public int width(int row) {
    return sheet.width(row);
  }
}
