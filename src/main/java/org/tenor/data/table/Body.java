package org.tenor.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Text;

/**
 * The rows of a table that carry dates, and the checks that no row of values is lost among the
 * rest.
 */
public final class Body {
  /** A column's kind is judged by its first so many cells that hold anything. */
  private static final int TELLING_CELLS = 200;

  private static final Pattern MEANT_AS_DATE = Pattern.compile("\\d[\\w./ -]{2,18}\\d");

  public final Sheet sheet;
  public final int dateColumn;

  /** The sheet's rows that carry dates, ascending. All rows above the first are the header. */
  public final int[] rows;

  /** The columns that hold mostly numbers, and those that hold mostly text. */
  public final List<Integer> numeric = new ArrayList<>();

  public final List<Integer> textual = new ArrayList<>();

  Body(DateAxis axis, Predicate<String> isDate) {
    sheet = axis.sheet();
    dateColumn = axis.column();
    boolean[] dated = new boolean[sheet.rows()];
    for (int row = 0; row < dated.length; row++) {
      dated[row] =
          (row > 0 && date(row).equals(date(row - 1))) ? dated[row - 1] : isDate.test(date(row));
    }
    int[] filled =
        IntStream.range(0, dated.length).filter(row -> dated[row] && holdsNumbers(row)).toArray();
    if (filled.length == 0) {
      throw new NotFound("no numbers stand beside the dates");
    }
    // A date in a title is apart from the table; dates without values at its start are not.
    int first = filled[0];
    while (first > 0 && dated[first - 1]) {
      first--;
    }
    int last = filled[filled.length - 1];
    while (last + 1 < dated.length && dated[last + 1]) {
      last++;
    }
    rows = IntStream.rangeClosed(first, last).filter(row -> dated[row]).toArray();
    IntStream.range(0, sheet.columns())
        .filter(column -> column != dateColumn)
        .forEach(this::classify);
  }

  public String date(int row) {
    return sheet.cell(row, dateColumn);
  }

  public boolean datesRepeat() {
    Set<String> seen = new HashSet<>();
    return Arrays.stream(rows).anyMatch(row -> !seen.add(date(row)));
  }

  /**
   * Refuses a row without a date that has something in the series' columns, unless it is a total.
   */
  void checkUndatedRows(List<Integer> columns, Remarks remarks) {
    if (rows[0] > 0 && resembles(rows[0] - 1, rows[0], columns)) {
      throw noDate(rows[0] - 1, remarks);
    }
    List<String> leftOut = new ArrayList<>();
    for (int row = rows[0]; row < sheet.rows(); row++) {
      if (Arrays.binarySearch(rows, row) >= 0) {
        continue;
      }
      List<String> cells = cells(row, columns);
      boolean numbers = cells.stream().anyMatch(Numbers::isNumber);
      if (row > rows[rows.length - 1]) {
        if (numbers && MEANT_AS_DATE.matcher(date(row)).matches()) {
          throw noDate(row, remarks);
        }
        if (numbers) {
          leftOut.add(sheet.rowName(row));
        }
      } else if (!cells.stream().allMatch(Numbers::isMissing) && !repeatsHeader(cells, columns)) {
        throw noDate(row, remarks);
      }
    }
    if (!leftOut.isEmpty()) {
      remarks.warn("left out for want of a date, below the table: %s", Text.list(leftOut, 3));
    }
  }

  /** A stray or lost separator moves the cells after it under the wrong heading. */
  void checkWidths(int headerRow, List<Integer> columns, Remarks remarks) {
    int width = sheet.width(headerRow);
    int needed = columns.stream().mapToInt(column -> column + 1).max().orElse(0);
    boolean allWider = Arrays.stream(rows).allMatch(row -> sheet.width(row) > width);
    List<String> cutShort = new ArrayList<>();
    for (int row : rows) {
      if (sheet.width(row) > width && Numbers.isNumber(sheet.cell(row, width))) {
        throw remarks.refusalAt(
            sheet.rowName(row),
            "%d cells under a header of %d; %s",
            sheet.width(row),
            width,
            allWider
                ? "is a heading missing, or a decimal comma unquoted?"
                : "is there a stray separator?");
      }
      if (sheet.width(row) < needed && holdsNumbers(row)) {
        cutShort.add(sheet.rowName(row));
      }
    }
    if (!cutShort.isEmpty()) {
      remarks.warn(
          "fewer cells than the header, the last ones taken as missing: %s",
          Text.list(cutShort, 3));
    }
  }

  private InputException noDate(int row, Remarks remarks) {
    String place = sheet.place(row, dateColumn);
    return date(row).isEmpty()
        ? remarks.refusalAt(place, "a row inside the table has no date")
        : remarks.refusalAt(place, "'%s' is not a date", Remarks.excerpt(date(row)));
  }

  private List<String> cells(int row, List<Integer> columns) {
    return columns.stream().map(column -> sheet.cell(row, column)).toList();
  }

  /** Files that were joined end to end repeat their header. */
  private boolean repeatsHeader(List<String> cells, List<Integer> columns) {
    return IntStream.range(0, rows[0]).anyMatch(row -> cells(row, columns).equals(cells));
  }

  /** Whether the header's last row is rather the first of values, with a date that is mistyped. */
  private boolean resembles(int above, int first, List<Integer> columns) {
    int near = 0;
    int numbers = 0;
    for (int column : columns) {
      double value = number(above, column);
      double below = number(first, column);
      numbers += Double.isNaN(value) ? 0 : 1;
      near += value % 0.25 != 0 && Math.abs(value - below) < 0.25 * Math.abs(below) ? 1 : 0;
    }
    return 2 * near > columns.size()
        || (numbers > 0 && MEANT_AS_DATE.matcher(date(above)).matches());
  }

  private boolean holdsNumbers(int row) {
    return IntStream.range(0, sheet.width(row))
        .anyMatch(column -> column != dateColumn && Numbers.isNumber(sheet.cell(row, column)));
  }

  /** Row numbers stand first, and go up or down in ones. */
  private boolean countsRows(int column) {
    return column == 0
        && rows.length > 1
        && (rows[0] == 0 || !Heading.MATURITY.in(sheet.cell(rows[0] - 1, 0)))
        && IntStream.range(1, rows.length)
            .allMatch(i -> Math.abs(number(rows[i], 0) - number(rows[i - 1], 0)) == 1);
  }

  private double number(int row, int column) {
    return Numbers.parse(sheet.cell(row, column));
  }

  private void classify(int column) {
    int numbers = 0;
    int texts = 0;
    for (int i = 0; i < rows.length && numbers + texts < TELLING_CELLS; i++) {
      String cell = sheet.cell(rows[i], column);
      if (!Numbers.isMissing(cell)) {
        numbers += Numbers.isNumber(cell) ? 1 : 0;
        texts += Numbers.isNumber(cell) ? 0 : 1;
      }
    }
    if (numbers + texts > 0 && !countsRows(column)) {
      (numbers >= texts ? numeric : textual).add(column);
    }
  }
}
