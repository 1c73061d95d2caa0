package org.tenor.data.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's dates are.
 *
 * @param sheet the table, turned if need be so that the dates run down a column
 */
record DateAxis(Sheet sheet, int column) {
  /** Dates are looked for in the first so many columns and rows. */
  private static final int SEARCHED = 100;

  private static final int SAMPLE = 60;

  /**
   * The dates in a sample of one column's cells.
   *
   * @param written whether they are written as dates, and are not just numbers that could be
   */
  private record Candidate(DateAxis axis, int distinct, boolean written, boolean headed) {
    double merit() {
      return distinct * (written ? 4 : 1) * (headed ? 1.5 : 1);
    }
  }

  /** The column or row with most distinct dates; of equals, the first. */
  static DateAxis find(Sheet sheet, Predicate<String> isDate, Remarks remarks) {
    Sheet table = YearsByMonths.unfolded(sheet);
    Candidate best = null;
    for (Sheet view : List.of(SplitDates.joined(table), new Sheet.Transposed(table))) {
      for (int column = 0; column < Math.min(SEARCHED, view.columns()); column++) {
        Candidate candidate = examine(new DateAxis(view, column), isDate);
        if (candidate != null && (best == null || candidate.merit() > best.merit())) {
          best = candidate;
        }
      }
    }
    if (best == null) {
      throw new NotFound("no column or row holds dates, such as 2024-01-31, beside numbers");
    }
    return best.axis().withOwnDates(isDate, remarks);
  }

  /** Where series have date columns of their own, and these differ, a view that joins them. */
  private DateAxis withOwnDates(Predicate<String> isDate, Remarks remarks) {
    List<Integer> starts =
        IntStream.range(0, Math.min(Limits.MATURITIES, sheet.columns() - 1))
            .filter(start -> new DateAxis(sheet, start).startsABlock(isDate))
            .boxed()
            .toList();
    if (starts.size() < 2 || !starts.contains(column)) {
      return this;
    }
    int top =
        IntStream.range(0, sheet.rows())
            .filter(row -> starts.stream().anyMatch(start -> isEntry(row, start, isDate)))
            .findFirst()
            .orElseThrow();
    Set<String> seen = new HashSet<>();
    int repeats = 0;
    boolean differ = false;
    for (int row = top; row < sheet.rows(); row++) {
      String date = sheet.cell(row, column);
      repeats += date.isEmpty() || seen.add(date) ? 0 : 1;
      for (int start : starts) {
        differ |= !sheet.cell(row, start).equals(date) && isEntry(row, start, isDate);
      }
    }
    // In a long table, a second column of dates is when a bond matures or a value was revised.
    if (!differ || 2 * repeats >= seen.size()) {
      return this;
    }
    OwnDates joined = new OwnDates(sheet, top, starts);
    Limits.check(
        (long) starts.size() * sheet.rows() * sheet.columns(), Limits.CELLS, "cells", remarks);
    remarks.notice("The series have %d columns of dates, and were joined by date.", starts.size());
    return new DateAxis(joined, starts.get(0));
  }

  /** Dates, with numbers that are no dates beside them. */
  private boolean startsABlock(Predicate<String> isDate) {
    Candidate dates = sheet instanceof Sheet.Transposed ? null : examine(this, isDate);
    return dates != null
        && (dates.written() || dates.headed())
        && IntStream.range(0, sheet.rows()).anyMatch(row -> isEntry(row, column, isDate));
  }

  private boolean isEntry(int row, int start, Predicate<String> isDate) {
    String value = sheet.cell(row, start + 1);
    return isDate.test(sheet.cell(row, start)) && Numbers.isNumber(value) && !isDate.test(value);
  }

  private static @Nullable Candidate examine(DateAxis axis, Predicate<String> isDate) {
    int rows = axis.sheet().rows();
    Set<String> dates = new HashSet<>();
    int written = 0;
    int numeric = 0;
    int otherNumbers = 0;
    boolean headed = false;
    for (int row = 0; row < rows; row += row < SAMPLE / 2 ? 1 : 1 + rows / SAMPLE) {
      String cell = axis.sheet().cell(row, axis.column());
      boolean number = Numbers.isNumber(cell);
      if (isDate.test(cell)) {
        dates.add(cell);
        numeric += number ? 1 : 0;
        written += number ? 0 : 1;
      } else if (number) {
        otherNumbers++;
      } else if (dates.isEmpty() && !cell.isEmpty()) {
        headed = Heading.DATE.in(cell) && !Heading.MATURITY.in(cell);
      }
    }
    return written + numeric > 2 * otherNumbers
            && IntStream.range(0, rows).anyMatch(row -> axis.sheet().width(row) > 1)
        ? new Candidate(axis, dates.size(), written >= numeric, headed)
        : null;
  }
}
