package org.tenor.data.table;

import java.util.List;

/**
 * A view of a table whose series have date columns of their own, as vendors' add-ins write them.
 * Each date column and the numbers to its right make a block, and the blocks are set one under
 * another, with all dates in the first one's column.
 *
 * @param top the rows of the header
 * @param starts the date columns, ascending
 */
record OwnDates(Sheet sheet, int top, List<Integer> starts) implements Sheet.View {
  @Override
  public int rows() {
    return top + starts.size() * (sheet.rows() - top);
  }

  @Override
  public String cell(int row, int column) {
    if (row < top) {
      return heading(row, column);
    }
    int block = block(row);
    int end = block + 1 < starts.size() ? starts.get(block + 1) : columns();
    if (column == starts.get(0)) {
      return sheet.cell(source(row), starts.get(block));
    }
    return column > starts.get(block) && column < end ? sheet.cell(source(row), column) : "";
  }

  /** A series' name may stand over its dates, and not over its numbers. */
  private String heading(int row, int column) {
    if (starts.contains(column)) {
      return column == starts.get(0) && !isName(row, column) ? sheet.cell(row, column) : "";
    }
    return starts.contains(column - 1) && isName(row, column - 1)
        ? sheet.cell(row, column - 1)
        : sheet.cell(row, column);
  }

  private boolean isName(int row, int start) {
    return sheet.cell(row, start + 1).isEmpty()
        && starts.stream().noneMatch(column -> sheet.cell(row, column).isEmpty());
  }

  @Override
  public String place(int row, int column) {
    return sheet.place(source(row), column == starts.get(0) ? starts.get(block(row)) : column);
  }

  private int block(int row) {
    return Math.max(0, row - top) / (sheet.rows() - top);
  }

  @Override
  public int source(int row) {
    return row < top ? row : top + (row - top) % (sheet.rows() - top);
  }
}
