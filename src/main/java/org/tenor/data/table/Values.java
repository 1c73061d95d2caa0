package org.tenor.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Text;
import org.tenor.data.Units;

/** The numbers of some series, by ascending date, in the file's own units. */
public final class Values {

  public final List<LocalDate> dates;

  /** {@code [date][series]}; NaN where missing. */
  public final double[][] numbers;

  private final Body body;
  private final Span span;
  private final Remarks remarks;
  private boolean percentSigns;

  private final DecimalMark mark;

  /** Reads the cells, given the date of each of the body's rows. */
  Values(
      Body body,
      List<LocalDate> rowDates,
      List<Series> all,
      Span span,
      DecimalMark mark,
      Remarks remarks) {
    this.mark = mark;
    this.span = span;
    this.body = body;
    this.remarks = remarks;
    dates = rowDates.stream().sorted().distinct().toList();
    Limits.check(dates.size(), Limits.DATES, "dates", remarks);
    Limits.checkMemory(2L * Double.BYTES * dates.size() * (all.size() + 2), remarks);
    int[] positions =
        rowDates.stream().mapToInt(date -> Collections.binarySearch(dates, date)).toArray();
    numbers = new double[dates.size()][all.size()];
    Arrays.stream(numbers).forEach(row -> Arrays.fill(row, Double.NaN));
    IntStream.range(0, all.size()).forEach(j -> fill(j, all.get(j), positions));
    if (percentSigns) {
      scaleCellsWithoutSigns(all, positions);
    }
    checkOrder(all.get(0), positions);
  }

  public boolean hasPercentSigns() {
    return percentSigns;
  }

  private void fill(int place, Series series, int[] positions) {
    Job.stopIfInterrupted();
    int[] source = new int[dates.size()];
    for (int entry : series.entries()) {
      int row = body.rows[entry];
      int t = positions[entry];
      double value = number(row, series);
      double earlier = numbers[t][place];
      if (Double.isNaN(earlier)) {
        numbers[t][place] = value;
        source[t] = row;
      } else if (!Double.isNaN(value) && value != earlier && span.contains(dates.get(t))) {
        throw remarks.refusal(
            "ambiguous: %s and %s give different values for the date %s (%s: %s and %s); delete one,"
                + " or leave the date out with --from or --to",
            body.sheet.rowName(source[t]),
            body.sheet.rowName(row),
            dates.get(t),
            series.shown(),
            Text.exact(earlier),
            Text.exact(value));
      }
    }
  }

  private double number(int row, Series series) {
    String cell = body.sheet.cell(row, series.column());
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    double value = mark.number(cell);
    if (Double.isNaN(value)) {
      throw refusal(row, series, "is not a number; for a missing value leave the cell empty");
    }
    if (Math.abs(value) >= mark.largest()) {
      throw refusal(row, series, "is too large in any units");
    }
    percentSigns |= cell.endsWith("%");
    return value;
  }

  /**
   * Where a spreadsheet's percent format stops short, 0.0488 stands under 4.75%. The cells on
   * either side of that edge tell whether those without a sign are decimals.
   */
  private void scaleCellsWithoutSigns(List<Series> all, int[] positions) {
    boolean[][] signed = new boolean[dates.size()][all.size()];
    String firstBare = null;
    for (int j = 0; j < all.size(); j++) {
      for (int entry : all.get(j).entries()) {
        String cell = body.sheet.cell(body.rows[entry], all.get(j).column());
        signed[positions[entry]][j] |= cell.endsWith("%");
        if (firstBare == null && !cell.endsWith("%") && isValue(Numbers.parse(cell))) {
          firstBare = body.sheet.place(body.rows[entry], all.get(j).column());
        }
      }
    }
    double votes = 0;
    for (int t = 0; t < signed.length; t++) {
      for (int j = 0; j < all.size(); j++) {
        votes += t > 0 ? vote(signed, t, j, t - 1, j) : 0;
        votes += j > 0 ? vote(signed, t, j, t, j - 1) : 0;
      }
    }
    if (firstBare != null && votes > 0) {
      for (int t = 0; t < signed.length; t++) {
        for (int j = 0; j < all.size(); j++) {
          boolean decimal = !signed[t][j] && Math.abs(numbers[t][j]) < 1;
          numbers[t][j] = decimal ? Units.DECIMAL.toPercent(numbers[t][j]) : numbers[t][j];
        }
      }
      remarks.warn(
          "only some cells are in percent format; the others, from %s, were taken as decimals",
          firstBare);
    }
  }

  /** 1 if two cells, one with a sign, agree better once the other is multiplied by 100; else -1. */
  private double vote(boolean[][] signed, int t, int j, int otherT, int otherJ) {
    double percent = signed[t][j] ? numbers[t][j] : numbers[otherT][otherJ];
    double bare = signed[t][j] ? numbers[otherT][otherJ] : numbers[t][j];
    return signed[t][j] != signed[otherT][otherJ] && isValue(percent) && isValue(bare)
        ? Math.signum(Math.abs(percent - bare) - Math.abs(percent - 100 * bare))
        : 0;
  }

  private static boolean isValue(double number) {
    return Math.abs(number) < 99;
  }

  private InputException refusal(int row, Series series, String cause) {
    return remarks.refusalAt(
        body.sheet.place(row, series.column()) + " (" + series.shown() + ")",
        "'%s' %s",
        Remarks.excerpt(body.sheet.cell(row, series.column())),
        cause);
  }

  /** A few dates against the order of the rest are more likely mistyped than misplaced. */
  private void checkOrder(Series series, int[] positions) {
    List<Integer> rises = new ArrayList<>();
    List<Integer> falls = new ArrayList<>();
    int[] entries =
        Arrays.stream(series.entries())
            .filter(entry -> !body.sheet.cell(body.rows[entry], series.column()).isEmpty())
            .toArray();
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
          body.sheet.rowName(against.get(0)));
    }
  }
}
