package org.tenor.statespace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.math.Columns;

/** The batch of a {@link LinearMeasurement}. A series that always reads one row is a column. */
final class LinearBatch implements Batch {
  private final int[][] rows;
  private final int[] onlyRows;
  private final int n;
  private final LinearMeasurement by;
  private LinearMeasurement at;
  private double[][] states = {};

  LinearBatch(LinearMeasurement like, int[][] rows) {
    this.rows = rows;
    at = like;
    n = like.loadings().length / like.series();
    by = new LinearMeasurement(new double[like.series()], new double[like.loadings().length]);
    onlyRows =
        Arrays.stream(rows)
            .map(own -> IntStream.of(own).filter(row -> row != Cells.NONE).distinct().toArray())
            .mapToInt(read -> read.length == 1 ? read[0] : Cells.NONE)
            .toArray();
  }

  @Override
  public void price(Measurement measurement, double[][] x, double[][] values) {
    at = (LinearMeasurement) measurement;
    states = x;
    for (int j = 0; j < rows.length; j++) {
      int row = onlyRows[j];
      if (row == Cells.NONE) {
        priceCells(rows[j], values[j]);
        continue;
      }
      Arrays.fill(values[j], at.intercept()[row]);
      for (int i = 0; i < n; i++) {
        Columns.add(values[j], at.loadings()[row * n + i], x[i]);
      }
    }
  }

  @Override
  public void priceBack(double[][] byValue, double[][] byState) {
    Columns.clear(new double[][] {by.intercept(), by.loadings()});
    for (int j = 0; j < rows.length; j++) {
      int row = onlyRows[j];
      if (row == Cells.NONE) {
        priceCellsBack(rows[j], byValue[j], byState);
        continue;
      }
      by.intercept()[row] += Columns.sum(byValue[j]);
      for (int i = 0; i < n; i++) {
        by.loadings()[row * n + i] += Columns.dot(byValue[j], states[i]);
        if (i < byState.length) {
          Columns.add(byState[i], at.loadings()[row * n + i], byValue[j]);
        }
      }
    }
  }

  @Override
  public double change(Measurement measurement) {
    LinearMeasurement moved = (LinearMeasurement) measurement;
    return Columns.change(by.intercept(), at.intercept(), moved.intercept())
        + Columns.change(by.loadings(), at.loadings(), moved.loadings());
  }

  private void priceCells(int[] read, double[] values) {
    for (int t = 0; t < read.length; t++) {
      if (read[t] != Cells.NONE) {
        values[t] = at.intercept()[read[t]];
        for (int i = 0; i < n; i++) {
          values[t] += at.loadings()[read[t] * n + i] * states[i][t];
        }
      }
    }
  }

  private void priceCellsBack(int[] read, double[] byValue, double[][] byState) {
    for (int t = 0; t < read.length; t++) {
      if (read[t] != Cells.NONE) {
        by.intercept()[read[t]] += byValue[t];
        for (int i = 0; i < n; i++) {
          by.loadings()[read[t] * n + i] += byValue[t] * states[i][t];
          if (i < byState.length) {
            byState[i][t] += byValue[t] * at.loadings()[read[t] * n + i];
          }
        }
      }
    }
  }
}
