package org.tenor.data.yields;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.InputException;

/**
 * Any table in a user's file, as cells that know their place. It reads every format, encoding,
 * number and date that a file of yields may have, and knows nothing of yields. Rows and columns
 * count from 0, and blank rows are not counted.
 */
public final class CellTable {
  private final String name;
  private final Sheet sheet;
  private final Remarks remarks;

  private CellTable(String name, Sheet sheet, Remarks remarks) {
    this.name = name;
    this.sheet = sheet;
    this.remarks = remarks;
  }

  /** A text file's one table, a workbook's visible sheets, or all such in a .zip. */
  public static List<CellTable> read(Path file) {
    Remarks remarks = Remarks.on(file);
    byte[] bytes = FileBytes.read(file, remarks);
    if (!FileBytes.isZip(bytes) || Archive.isWorkbook(bytes, remarks)) {
      return of(bytes, remarks);
    }
    List<CellTable> tables = new ArrayList<>();
    Archive.forEachTable(
        bytes, remarks, (name, member) -> tables.addAll(of(member, remarks.onMember(name))));
    return tables;
  }

  private static List<CellTable> of(byte[] bytes, Remarks remarks) {
    if (!FileBytes.isWorkbook(bytes)) {
      return List.of(new CellTable("", DelimitedText.read(bytes, remarks), remarks));
    }
    List<CellTable> tables = new ArrayList<>();
    try (Workbook book = new Workbook(bytes, remarks)) {
      for (String name : book.sheets(/* hiddenToo= */ false)) {
        Remarks own = remarks.onSheet(name);
        tables.add(new CellTable(name, book.sheet(name, own), own));
      }
    }
    return tables;
  }

  /** The sheet's name; empty for a text file. */
  public String name() {
    return name;
  }

  /** The number of rows. */
  public int rows() {
    return sheet.rows();
  }

  /**
   * The first row that has all these headings, in any case and order; -1 if none has. The rows
   * above it are notes.
   */
  public int headerRow(String... headings) {
    return IntStream.range(0, rows())
        .filter(row -> Arrays.stream(headings).allMatch(heading -> column(row, heading) >= 0))
        .findFirst()
        .orElse(-1);
  }

  /** The first column with this heading in a row, in any case; -1 if there is none. */
  public int column(int row, String heading) {
    return IntStream.range(0, sheet.width(row))
        .filter(column -> text(row, column).equalsIgnoreCase(heading))
        .findFirst()
        .orElse(-1);
  }

  /** A row's cells, trimmed. A workbook's dates are ISO text, and its percentages end in %. */
  public List<String> row(int row) {
    return sheet.row(row);
  }

  /** One cell; empty beyond the row's end. */
  public String text(int row, int column) {
    return sheet.cell(row, column);
  }

  /** Whether a cell is a date in some order of day, month and year. A bare year is one. */
  public boolean isDate(int row, int column) {
    return DateText.isDate(text(row, column));
  }

  /** A cell's number, without any % sign; NaN if it is missing. Other text is refused. */
  public double number(int row, int column) {
    return number(sheet, row, column, remarks);
  }

  static double number(Sheet sheet, int row, int column, Remarks remarks) {
    String cell = sheet.cell(row, column);
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    if (!Numbers.isNumber(cell)) {
      throw remarks.refusalAt(
          sheet.place(row, column), "'%s' is not a number", Remarks.excerpt(cell));
    }
    return Numbers.parse(cell);
  }

  /**
   * A column's dates from one row up to another, in the one order of day and month that suits them
   * all. A month, quarter or year stands for its last day.
   */
  public List<LocalDate> dates(int column, int from, int to) {
    List<String> cells = IntStream.range(from, to).mapToObj(row -> text(row, column)).toList();
    return cells.isEmpty()
        ? List.of()
        : DateColumn.read(
            cells, null, sheet.dayZero(), i -> sheet.place(from + i, column), remarks);
  }

  /** A refusal that names the file, the sheet and the cell. */
  public InputException refusal(int row, int column, String pattern, Object... arguments) {
    return remarks.refusalAt(sheet.place(row, column), pattern, arguments);
  }

  /** What {@link #dates} had to guess. */
  public List<String> warnings() {
    return remarks.warnings();
  }

  Sheet sheet() {
    return sheet;
  }

  Remarks remarks() {
    return remarks;
  }
}
