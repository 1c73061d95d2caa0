package org.tenor.data.table;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A view of a table with a row for each year and a column for each month, as a row for each month.
 * Its columns are those left of January, with the date in the year's, and then the value.
 */
record YearsByMonths(Sheet sheet, int header, int year, int january) implements Sheet.View {
  private static final int SEARCHED = 30;

  /** The view, of the sheet or of its transpose, or the sheet itself if it is no such table. */
  static Sheet unfolded(Sheet sheet) {
    for (Sheet view : List.of(sheet, new Sheet.Transposed(sheet))) {
      for (int row = 0; row < Math.min(SEARCHED, view.rows() - 1); row++) {
        for (int column = 1; column < Math.min(SEARCHED, view.columns() - 11); column++) {
          int year = startsTheMonths(view, row, column) ? yearColumn(view, row + 1, column) : -1;
          if (year >= 0) {
            return new YearsByMonths(view, row, year, column);
          }
        }
      }
    }
    return sheet;
  }

  private static boolean startsTheMonths(Sheet sheet, int row, int column) {
    return IntStream.rangeClosed(1, 12)
        .allMatch(
            month -> {
              String cell = sheet.cell(row, column + month - 1);
              return MonthNames.of(Words.fold(cell).replace(".", "")) == month
                  || cell.matches("M0?" + month);
            });
  }

  private static int yearColumn(Sheet sheet, int row, int january) {
    return IntStream.range(0, january)
        .filter(column -> sheet.cell(row, column).matches("\\d{4}"))
        .findFirst()
        .orElse(-1);
  }

  @Override
  public int rows() {
    return header + 1 + 12 * (sheet.rows() - header - 1);
  }

  @Override
  public int columns() {
    return january + 1;
  }

  @Override
  public String cell(int row, int column) {
    if (column > january || (row == header && column == january)) {
      return column == january ? "value" : "";
    }
    if (row <= header) {
      return sheet.cell(row, column);
    }
    String cell = sheet.cell(source(row), column == january ? january + month(row) : column);
    if (column == year && cell.matches("\\d{4}")) {
      return cell + "M" + (month(row) + 1);
    }
    return column == year && month(row) > 0 ? "" : cell;
  }

  @Override
  public String place(int row, int column) {
    return sheet.place(source(row), column == january ? january + month(row) : column);
  }

  private int month(int row) {
    return Math.max(0, row - header - 1) % 12;
  }

  @Override
  public int source(int row) {
    return row <= header ? row : header + 1 + (row - header - 1) / 12;
  }
}
