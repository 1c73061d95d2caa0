package org.tenor.data.table;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** Cells of text by row and column, from 0, which know their place in the file. */
public interface Sheet {
  int rows();

  int columns();

  /** The trimmed text; empty beyond a row's end. */
  String cell(int row, int column);

  /** A row as the user would find it, such as {@code line 12}. */
  String rowName(int row);

  String columnName(int column);

  /** How many cells a row was written with, empty ones included. */
  default int width(int row) {
    return columns();
  }

  /** The day from which its serial numbers count. */
  default LocalDate dayZero() {
    return DateText.SERIAL_ZERO;
  }

  /** What sets a text file's cells apart; a space for a workbook. */
  default char separator() {
    return ' ';
  }

  default String place(int row, int column) {
    return rowName(row) + ", " + columnName(column);
  }

  default List<String> row(int row) {
    return row(row, width(row));
  }

  /** No more than so many of a row's cells. */
  default List<String> row(int row, int most) {
    return IntStream.range(0, Math.min(most, width(row)))
        .mapToObj(column -> cell(row, column))
        .toList();
  }

  /** A sheet that shows another's cells, and names their places as that does. */
  interface View extends Sheet {
    Sheet sheet();

    /** The other's row that a row shows. */
    default int source(int row) {
      return row;
    }

    @Override
    default int columns() {
      return sheet().columns();
    }

    @Override
    default String rowName(int row) {
      return sheet().rowName(source(row));
    }

    @Override
    default String columnName(int column) {
      return sheet().columnName(column);
    }
  }

  /** A view of a sheet with rows and columns exchanged. */
  record Transposed(Sheet sheet) implements Sheet {
    @Override
    public int rows() {
      return sheet.columns();
    }

    @Override
    public int columns() {
      return sheet.rows();
    }

    @Override
    public String cell(int across, int down) {
      return down < sheet.rows() ? sheet.cell(down, across) : "";
    }

    @Override
    public String rowName(int across) {
      return sheet.columnName(across);
    }

    @Override
    public String columnName(int down) {
      return sheet.rowName(down);
    }

    @Override
    public String place(int across, int down) {
      return sheet.place(down, across);
    }
  }
}
