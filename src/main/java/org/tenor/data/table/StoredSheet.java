package org.tenor.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Job;

/** A sheet in memory, without its blank rows. A row is one string, to keep large files small. */
final class StoredSheet implements Sheet {
  private static final int BYTES_A_ROW = 120;

  private record Row(long line, String text, int[] ends) {}

  private final List<Row> rows = new ArrayList<>();
  private final boolean spreadsheet;
  private final char separator;
  private final LocalDate dayZero;
  private final Remarks remarks;
  private int columns;
  private long bytes;

  StoredSheet(boolean spreadsheet, char separator, LocalDate dayZero, Remarks remarks) {
    this.separator = separator;
    this.dayZero = dayZero;
    this.spreadsheet = spreadsheet;
    this.remarks = remarks;
  }

  void add(long line, List<String> cells) {
    Job.stopIfInterrupted();
    Limits.check(cells.size(), Limits.COLUMNS, "columns", remarks);
    Row row = pack(line, cells);
    if (!row.text().isEmpty()) {
      rows.add(row);
      columns = Math.max(columns, cells.size());
      bytes += BYTES_A_ROW + row.text().length() + (long) Integer.BYTES * cells.size();
      Limits.check(rows.size(), Limits.ROWS, "rows", remarks);
      Limits.check((long) rows.size() * columns, Limits.CELLS, "cells", remarks);
      Limits.checkMemory(bytes, remarks);
    }
  }

  /** Moves the header one cell right if, as in R's tables, the row names have no heading. */
  void headRowNames() {
    if (rows() < 2 || rows.stream().skip(1).anyMatch(row -> row.ends().length != width(0) + 1)) {
      return;
    }
    // A title can be one cell short too, but then the header is under it.
    if (row(1).stream().noneMatch(DateText::isDate)
        && row(1).stream().noneMatch(Numbers::isNumber)) {
      return;
    }
    boolean headedDates = DateText.isDate(cell(1, 0)) && LengthLabel.of(cell(0, 0)) == null;
    boolean lastIsUsed = false;
    for (int row = 1; row < rows() && !lastIsUsed; row++) {
      lastIsUsed = !cell(row, width(0)).isEmpty();
    }
    // Under one heading, two cells may be one number with a decimal comma.
    if (lastIsUsed
        && !headedDates
        && (width(0) > 1 || separator != ',' || DateText.isDate(cell(1, 0)))) {
      List<String> header = new ArrayList<>(row(0));
      header.add(0, "");
      rows.set(0, pack(rows.get(0).line(), header));
    }
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public LocalDate dayZero() {
    return dayZero;
  }

  @Override
  public int rows() {
    return rows.size();
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int width(int row) {
    return spreadsheet ? columns : rows.get(row).ends().length;
  }

  @Override
  public String cell(int row, int column) {
    int[] ends = rows.get(row).ends();
    return column >= ends.length
        ? ""
        : rows.get(row).text().substring(column == 0 ? 0 : ends[column - 1], ends[column]);
  }

  @Override
  public String rowName(int row) {
    return (spreadsheet ? "row " : "line ") + rows.get(row).line();
  }

  @Override
  public String columnName(int column) {
    return "column " + (spreadsheet ? letters(column) : String.valueOf(column + 1));
  }

  private static Row pack(long line, List<String> cells) {
    StringBuilder text = new StringBuilder();
    int[] ends = new int[cells.size()];
    for (int column = 0; column < ends.length; column++) {
      ends[column] = text.append(Words.clean(cells.get(column))).length();
    }
    return new Row(line, text.toString(), ends);
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
