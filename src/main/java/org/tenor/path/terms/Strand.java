package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tenor.math.Columns;
import org.tenor.statespace.Cell;
import org.tenor.statespace.Cells;
import org.tenor.statespace.ErrorLaw;

/**
 * One series' cells in columns by date, with the law of their errors. Its weight is zero where it
 * has no cell.
 */
final class Strand {
  final int series;
  final double[] observed;
  final int[] rows;

  /**
   * The dates of the cells that a cell is linked to. Where there is none: date zero, which carries
   * nothing.
   */
  final int[] previous;

  final int[] next;
  final boolean linked;

  /** The precision of a cell's shock, and the share of the previous error that is in its own. */
  final double[] weight;

  final double[] carry;
  final double[] byWeight;
  final double[] byCarry;

  /** The dates of its cells. */
  final int[] dates;

  /**
   * Cells that follow the same gap have one law. By kind: the gap, the dates, and the two numbers.
   */
  private final int[] gaps;

  private final int[][] kinds;
  private final double[][] law;
  private final double[][] byLaw;
  private final double[] room;

  /** The cells' errors and shocks, given the series' values. */
  final class Shocks {
    final double[] error = new double[rows.length];
    final double[] earlier = new double[rows.length];
    final double[] shock = linked ? new double[rows.length] : error;

    void set(double[] values) {
      Columns.plus(error, observed, -1, values);
      difference(error, earlier, shock);
    }

    /** Writes the derivatives by the values. */
    void setBack(double[] byShock, double[] byValue) {
      if (linked) {
        Columns.add(byCarry, -1, byShock, earlier);
      }
      differenceBack(byShock, byValue);
      Columns.scale(byValue, -1, byValue);
    }
  }

  /** Takes the series' cells, in the order of their dates. */
  Strand(int series, List<Cell> cells, boolean persists, int length) {
    this.series = series;
    linked = persists && cells.size() > 1;
    observed = new double[length];
    rows = new int[length];
    previous = new int[length];
    next = new int[length];
    weight = new double[length];
    carry = new double[length];
    byWeight = new double[length];
    byCarry = new double[length];
    room = new double[length];
    dates = cells.stream().mapToInt(Cell::date).toArray();
    Arrays.fill(rows, Cells.NONE);
    SortedMap<Integer, List<Integer>> byGap = new TreeMap<>();
    for (int c = 0; c < dates.length; c++) {
      observed[dates[c]] = cells.get(c).value();
      rows[dates[c]] = cells.get(c).row();
      int gap = linked && c > 0 && !cells.get(c).fresh() ? dates[c] - dates[c - 1] : ErrorLaw.FIRST;
      if (gap != ErrorLaw.FIRST) {
        previous[dates[c]] = dates[c - 1];
        next[dates[c - 1]] = dates[c];
      }
      byGap.computeIfAbsent(gap, unseen -> new ArrayList<>()).add(dates[c]);
    }
    gaps = byGap.keySet().stream().mapToInt(Integer::intValue).toArray();
    kinds =
        byGap.values().stream()
            .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    law = new double[gaps.length][2];
    byLaw = new double[gaps.length][2];
  }

  /** Whether a date has a cell that is linked to an earlier one. */
  boolean follows(int date) {
    return date > 0 && next[previous[date]] == date;
  }

  /** Moves to a law, and returns the log of the shocks' inverse sds. */
  double set(ErrorLaw errors) {
    double sum = 0;
    for (int k = 0; k < gaps.length; k++) {
      double precision = 1 / errors.shockVariance(series, gaps[k]);
      double share = errors.carry(series, gaps[k]);
      law[k][0] = precision;
      law[k][1] = share;
      for (int t : kinds[k]) {
        weight[t] = precision;
        carry[t] = share;
      }
      sum += kinds[k].length * Math.log(precision) / 2;
    }
    return sum;
  }

  /** Sums the derivatives by each kind's law. */
  void setBack() {
    for (int k = 0; k < gaps.length; k++) {
      double byPrecision = kinds[k].length / (2 * law[k][0]);
      double byShare = 0;
      for (int t : kinds[k]) {
        byPrecision += byWeight[t];
        byShare += byCarry[t];
      }
      byLaw[k][0] = byPrecision;
      byLaw[k][1] = byShare;
    }
  }

  double change(ErrorLaw moved) {
    double sum = 0;
    for (int k = 0; k < gaps.length; k++) {
      sum +=
          byLaw[k][0] * (1 / moved.shockVariance(series, gaps[k]) - law[k][0])
              + byLaw[k][1] * (moved.carry(series, gaps[k]) - law[k][1]);
    }
    return sum;
  }

  /**
   * Writes a column at the previous cells, and the column less the share that is carried from
   * there.
   */
  void difference(double[] column, double[] earlier, double[] out) {
    System.arraycopy(column, 0, out, 0, out.length);
    if (linked) {
      Columns.gather(earlier, column, previous);
      Columns.add(out, -1, carry, earlier);
    }
  }

  /** The transpose of that map. */
  void differenceBack(double[] column, double[] out) {
    Arrays.fill(out, 0);
    addCarriedBack(out, -1, column);
    Columns.add(out, 1, column);
  }

  /**
   * Adds to each cell a multiple of the next one's entry in a column, times the share that is
   * carried to it.
   */
  void addCarriedBack(double[] to, double scale, double[] column) {
    if (linked) {
      Columns.multiply(room, carry, column);
      for (int t = 0; t < to.length; t++) {
        to[t] += scale * room[next[t]];
      }
    }
  }
}
