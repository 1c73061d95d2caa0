package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;

/** The batch of any measurement: it goes date by date, and prices all again for each change. */
final class TangentBatch implements Batch {
  private final int[][] rows;
  private final int[][] rowsByDate;
  private final double[] x;
  private final double[] out;
  private final double[] loadings;
  private final double[][][] slopes;
  private double[][] states = {};
  private double[][] values = {};
  private double[][] byValue = {};

  TangentBatch(Measurement like, int[][] rows, int n) {
    this.rows = rows;
    rowsByDate = Batch.byDate(rows);
    x = new double[n];
    out = new double[like.series()];
    loadings = new double[like.series() * n];
    slopes = new double[rows.length][n][rowsByDate.length];
  }

  @Override
  public void price(Measurement at, double[][] given, double[][] fitted) {
    states = given;
    values = fitted;
    for (int t = 0; t < rowsByDate.length; t++) {
      if (standAt(t)) {
        at.linearise(x, rowsByDate[t], out, loadings);
      }
      for (int j = 0; j < rows.length; j++) {
        int row = rows[j][t];
        if (row != Cells.NONE) {
          fitted[j][t] = out[row] + Dense.dot(loadings, row * x.length, x, x.length);
          for (int i = 0; i < x.length; i++) {
            slopes[j][i][t] = loadings[row * x.length + i];
          }
        }
      }
    }
  }

  @Override
  public void priceBack(double[][] by, double[][] byState) {
    byValue = by;
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < Math.min(x.length, byState.length); i++) {
        Columns.add(byState[i], 1, by[j], slopes[j][i]);
      }
    }
  }

  @Override
  public double change(Measurement moved) {
    double sum = 0;
    for (int t = 0; t < rowsByDate.length; t++) {
      if (standAt(t)) {
        moved.values(x, rowsByDate[t], out);
      }
      for (int j = 0; j < rows.length; j++) {
        sum += rows[j][t] == Cells.NONE ? 0 : byValue[j][t] * (out[rows[j][t]] - values[j][t]);
      }
    }
    return sum;
  }

  /** Whether the date has anything to price. */
  private boolean standAt(int date) {
    Arrays.setAll(x, i -> states[i][date]);
    return rowsByDate[date].length > 0;
  }
}
