package org.tenor.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Text;

/** The numbers of a curve's cells, by ascending date and maturity, in the file's own units. */
final class Values {
  /** Beside numbers of this size, 1,250 is a count of basis points. */
  private static final double LARGE = 100;

  final List<LocalDate> dates;

  /** {@code [date][maturity]}; NaN where missing. */
  final double[][] numbers;

  private final Body body;
  private final Span span;
  private final Remarks remarks;
  private int withPercentSign;
  private boolean decimalPoints;
  private boolean decimalCommas;
  private double largest;

  /** Reads the cells, given the date of each of the body's rows. */
  Values(Body body, List<LocalDate> rowDates, List<Rate> curve, Span span, Remarks remarks) {
    this.span = span;
    this.body = body;
    this.remarks = remarks;
    dates = rowDates.stream().sorted().distinct().toList();
    Limits.check(dates.size(), Limits.DATES, "dates", remarks);
    Limits.checkMemory(2L * Double.BYTES * dates.size() * (curve.size() + 2), remarks);
    int[] positions =
        rowDates.stream().mapToInt(date -> Collections.binarySearch(dates, date)).toArray();
    numbers = new double[dates.size()][curve.size()];
    Arrays.stream(numbers).forEach(row -> Arrays.fill(row, Double.NaN));
    curve.forEach(rate -> survey(rate.series()));
    for (int j = 0; j < curve.size(); j++) {
      fill(j, curve.get(j).series(), positions);
    }
    checkOrder(curve.get(0).series(), positions);
  }

  boolean hasPercentSigns() {
    return withPercentSign > 0;
  }

  /** Notes the signs and marks that the table uses, on which the reading of some cells depends. */
  private void survey(Series series) {
    for (int entry : series.entries()) {
      String cell = body.grid.cell(body.rows[entry], series.column());
      if (!Numbers.isMissing(cell) && !Numbers.mayBeThousands(cell)) {
        withPercentSign += cell.endsWith("%") ? 1 : 0;
        decimalPoints |= cell.lastIndexOf('.') > cell.lastIndexOf(',');
        decimalCommas |= cell.lastIndexOf(',') > cell.lastIndexOf('.');
        // Only a cell with three digits before any mark can be large.
        if (cell.length() >= 3
            && Character.isDigit(cell.charAt(1))
            && Character.isDigit(cell.charAt(2))) {
          largest = Numbers.parse(cell) > largest ? Numbers.parse(cell) : largest;
        }
      }
    }
  }

  private void fill(int maturity, Series series, int[] positions) {
    Job.stopIfInterrupted();
    int[] source = new int[dates.size()];
    for (int entry : series.entries()) {
      int row = body.rows[entry];
      int t = positions[entry];
      double value = number(row, series);
      double earlier = numbers[t][maturity];
      if (Double.isNaN(earlier)) {
        numbers[t][maturity] = value;
        source[t] = row;
      } else if (!Double.isNaN(value) && value != earlier && span.contains(dates.get(t))) {
        throw remarks.refusal(
            "ambiguous: %s and %s give different yields for the date %s (%s: %s and %s); delete one,"
                + " or leave the date out with --from or --to",
            body.grid.rowName(source[t]),
            body.grid.rowName(row),
            dates.get(t),
            series.shown(),
            Text.exact(earlier),
            Text.exact(value));
      }
    }
  }

  private double number(int row, Series series) {
    String cell = body.grid.cell(row, series.column());
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    double value = Numbers.parse(cell);
    if (Double.isNaN(value)) {
      throw refusal(row, series, "is not a number; for a missing yield leave the cell empty");
    }
    if (Math.abs(value) >= 1e5) {
      throw refusal(row, series, "is too large for a yield in any units");
    }
    boolean comma = cell.indexOf(',') >= 0;
    if (Numbers.mayBeThousands(cell)
        && !(comma ? decimalCommas : decimalPoints)
        && largest >= LARGE) {
      return Math.rint(1000 * value);
    }
    return value;
  }

  private InputException refusal(int row, Series series, String cause) {
    return remarks.refusalAt(
        body.grid.place(row, series.column()) + " (" + series.shown() + ")",
        "'%s' %s",
        Remarks.excerpt(body.grid.cell(row, series.column())),
        cause);
  }

  /** A few dates against the order of the rest are more likely mistyped than misplaced. */
  private void checkOrder(Series series, int[] positions) {
    List<Integer> rises = new ArrayList<>();
    List<Integer> falls = new ArrayList<>();
    int[] entries = series.entries();
    for (int i = 1; i < entries.length; i++) {
      int step = positions[entries[i]] - positions[entries[i - 1]];
      if (step != 0) {
        (step > 0 ? rises : falls).add(body.rows[entries[i]]);
      }
    }
    List<Integer> against = rises.size() < falls.size() ? rises : falls;
    if (!against.isEmpty()) {
      remarks.warn(
          "the dates are out of order, first at %s; they were sorted, but check for a mistyped one",
          body.grid.rowName(against.get(0)));
    }
  }
}
