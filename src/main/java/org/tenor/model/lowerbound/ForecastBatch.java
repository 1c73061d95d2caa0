package org.tenor.model.lowerbound;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.model.lowerbound.OptionForecasts.Call;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Cells;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/**
 * Carries the derivatives of {@link OptionForecasts} back to the physical law and today's forwards.
 */
final class ForecastBatch implements Batch {
  private final int[][] rows;
  private final int n;
  private final double[] x;
  private final double[][] byForward;

  /** By the law's intercept, matrix and covariance, and by the bound. */
  private final double[][] byLaw;

  private OptionForecasts at;
  private double[][] states = {};

  ForecastBatch(OptionForecasts like, int[][] rows) {
    this.rows = rows;
    at = like;
    n = like.n;
    x = new double[n];
    byForward = new double[like.forwards.length][];
    byLaw = new double[][] {new double[n], new double[n * n], new double[n * n], new double[1]};
  }

  @Override
  public void price(Measurement measurement, double[][] given, double[][] values) {
    at = (OptionForecasts) measurement;
    states = given;
    for (int j = 0; j < rows.length; j++) {
      for (int t = 0; t < rows[j].length; t++) {
        if (rows[j][t] != Cells.NONE) {
          values[j][t] = at.value(rows[j][t], stateAt(t));
        }
      }
    }
  }

  @Override
  public void priceBack(double[][] byValue, double[][] byState) {
    Columns.clear(byLaw);
    Call[][] calls = at.calls();
    double[][] byCall = new double[calls.length][];
    Arrays.setAll(byCall, row -> new double[calls[row].length * (n + 2)]);
    for (int j = 0; j < rows.length; j++) {
      for (int t = 0; t < rows[j].length; t++) {
        if (rows[j][t] != Cells.NONE) {
          cellBack(calls[rows[j][t]], t, byValue[j][t], byCall[rows[j][t]], byState);
        }
      }
    }
    int width = n + 2;
    double[][] byAhead = new double[byForward.length][at.ahead()[0].length * width];
    for (int row = 0; row < calls.length; row++) {
      for (int c = 0; c < calls[row].length; c++) {
        Call call = calls[row][c];
        int whole = (int) call.steps();
        for (int i = 0; i < width; i++) {
          double by = byCall[row][c * width + i];
          byAhead[call.forward()][whole * width + i] += (1 + whole - call.steps()) * by;
          byAhead[call.forward()][(whole + 1) * width + i] += (call.steps() - whole) * by;
        }
      }
    }
    Arrays.setAll(byForward, q -> stepsBack(at.ahead()[q], byAhead[q]));
  }

  @Override
  public double change(Measurement measurement) {
    OptionForecasts moved = (OptionForecasts) measurement;
    return Columns.change(byForward, at.forwards, moved.forwards)
        + Columns.change(byLaw, law(at), law(moved));
  }

  private void cellBack(Call[] calls, int date, double byValue, double[] by, double[][] byState) {
    stateAt(date);
    byLaw[3][0] += byValue;
    for (int c = 0, first = 0; c < calls.length; c++, first += n + 2) {
      Call call = calls[c];
      double z = call.distance(x);
      double slope = NormalLoss.slope(z);
      double byDistance = byValue * call.weight() * (1 + slope);
      for (int i = 0; i < n; i++) {
        by[first + i] += byDistance * x[i];
        if (i < byState.length) {
          byState[i][date] += byDistance * call.moments()[i];
        }
      }
      by[first + n] += byDistance;
      by[first + n + 1] +=
          byValue * call.weight() * (NormalLoss.value(z) - z * slope) / (2 * call.sd());
    }
  }

  /** Through the recursion of a forward's expected moments; returns the derivatives by today's. */
  private double[] stepsBack(double[][] ahead, double[] by) {
    LinearTransition law = at.law;
    for (int h = ahead.length - 1; h > 0; h--) {
      double[] before = ahead[h - 1];
      int later = h * (n + 2);
      int earlier = later - n - 2;
      double byMean = by[later + n];
      double byVariance = by[later + n + 1];
      by[earlier + n] += byMean;
      by[earlier + n + 1] += byVariance;
      for (int i = 0; i < n; i++) {
        double sum = byMean * law.intercept()[i];
        byLaw[0][i] += byMean * before[i];
        for (int j = 0; j < n; j++) {
          sum +=
              law.matrix()[i * n + j] * by[later + j]
                  + 2 * byVariance * law.covariance()[i * n + j] * before[j];
          byLaw[1][i * n + j] += before[i] * by[later + j];
          byLaw[2][i * n + j] += byVariance * before[i] * before[j];
        }
        by[earlier + i] += sum;
      }
    }
    return Arrays.copyOf(by, n + 2);
  }

  private double[] stateAt(int date) {
    for (int i = 0; i < n; i++) {
      x[i] = states[i][date];
    }
    return x;
  }

  private static double[][] law(OptionForecasts own) {
    return new double[][] {
      own.law.intercept(), own.law.matrix(), own.law.covariance(), {own.bound}
    };
  }
}
