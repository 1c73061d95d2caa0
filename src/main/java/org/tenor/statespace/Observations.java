package org.tenor.statespace;

import java.util.Arrays;

/** Data by date, and again by series, which is how the JIT can vectorise loops over them. */
public final class Observations {
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] present;
  private final int[] sameCellsUntil;

  /** Reads {@code [date][series]}, NaN where missing. Later changes do not reach the columns. */
  public Observations(double[][] rows) {
    this.rows = rows;
    columns = new double[rows[0].length][rows.length];
    present = new double[columns.length][rows.length];
    sameCellsUntil = new int[rows.length];
    for (int t = rows.length - 1; t >= 0; t--) {
      boolean likeNext = t + 1 < rows.length;
      for (int j = 0; j < columns.length; j++) {
        boolean missing = Double.isNaN(rows[t][j]);
        columns[j][t] = missing ? 0 : rows[t][j];
        present[j][t] = missing ? 0 : 1;
        likeNext = likeNext && present[j][t] == present[j][t + 1];
      }
      sameCellsUntil[t] = likeNext ? sameCellsUntil[t + 1] : t + 1;
    }
  }

  /** The number of dates. */
  public int dates() {
    return rows.length;
  }

  /** A series by date, with zero where it is missing. */
  public double[] column(int series) {
    return columns[series];
  }

  /** By date, one where the series is there and zero where it is not. */
  public double[] present(int series) {
    return present[series];
  }

  boolean isComplete() {
    return sameCellsUntil[0] == rows.length && Arrays.stream(rows[0]).noneMatch(Double::isNaN);
  }

  double[][] rows() {
    return rows;
  }

  double[] row(int date) {
    return rows[date];
  }

  /** The first later date that misses other cells than this one does, or the number of dates. */
  int sameCellsUntil(int date) {
    return sameCellsUntil[date];
  }
}
