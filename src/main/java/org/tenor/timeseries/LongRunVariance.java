package org.tenor.timeseries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;
import org.tenor.math.Rows;

/**
 * The long-run variance of Newey and West (1987): autocovariances with Bartlett weights 1 − k /
 * (lags + 1) and divisor T. Divided by T, it is the variance of the sample mean.
 */
public final class LongRunVariance {
  /** A sample must span so many of a series' mean lives to show that it reverts. */
  private static final double SHORTEST_SPAN = 5;

  private LongRunVariance() {}

  /** The long-run variance of one series about its mean. */
  public static double of(double[] series, int lags) {
    double[][] rows =
        Arrays.stream(series).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    return of(rows, lags).get(0, 0);
  }

  /** The long-run covariance of {@code series[date][variable]} about its means. */
  public static SimpleMatrix of(double[][] series, int lags) {
    double[] mean = Rows.mean(series);
    return aboutZero(
        Arrays.stream(series).map(row -> Dense.plus(row, -1, mean)).toArray(double[][]::new), lags);
  }

  /** The same about zero, for scores and moment conditions. A missing date is a row of zeros. */
  public static SimpleMatrix aboutZero(double[][] series, int lags) {
    int n = series[0].length;
    double[] half = new double[n * n];
    double[] past = new double[n];
    for (int t = 0; t < series.length; t++) {
      Arrays.fill(past, 0);
      for (int k = 0; k <= Math.min(lags, t); k++) {
        // Lag zero counts half, as the sum is added to its transpose.
        double weight = k == 0 ? 0.5 : 1 - k / (lags + 1.0);
        for (int j = 0; j < n; j++) {
          past[j] += weight * series[t - k][j];
        }
      }
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          half[i * n + j] += series[t][i] * past[j];
        }
      }
    }
    SimpleMatrix sum = Dense.square(half);
    return sum.plus(sum.transpose()).divide(series.length);
  }

  /**
   * The covariance of the sum of a matrix's rows, which are dates' terms about zero, however long
   * they persist. Each column's first-order autoregression is taken out and put back afterwards
   * (Andrews and Monahan 1992), since no bandwidth that a sample can afford spans real pricing
   * errors.
   */
  public static SimpleMatrix ofSum(SimpleMatrix terms) {
    int dates = terms.getNumRows();
    double[][] whitened = new double[dates - 1][terms.getNumCols()];
    double[] gains = new double[terms.getNumCols()];
    for (int j = 0; j < gains.length; j++) {
      double[] column = terms.getColumn(j).getDDRM().getData();
      double root = persistence(column);
      for (int t = 1; t < dates; t++) {
        whitened[t - 1][j] = column[t] - root * column[t - 1];
      }
      gains[j] = 1 / (1 - root);
    }
    SimpleMatrix colouring = SimpleMatrix.diag(gains);
    int lags = (int) Math.sqrt(dates);
    // The terms sum to zero, which takes a window's share out of their variance, as each estimate
    // does a date's.
    double kept = Math.max(0.5, 1 - (lags + 1.0 + gains.length) / dates);
    return colouring.mult(aboutZero(whitened, lags)).mult(colouring).scale(dates / kept);
  }

  /**
   * A series' first-order autocorrelation about zero, less Kendall's (1954) bias. It is kept
   * between zero and what so many dates can tell from one. NaN marks a missing date.
   */
  public static double persistence(double[] series) {
    double products = 0;
    double squares = 0;
    for (int t = 1; t < series.length; t++) {
      if (!Double.isNaN(series[t] + series[t - 1])) {
        products += series[t] * series[t - 1];
        squares += series[t - 1] * series[t - 1];
      }
    }
    double root = squares > 0 ? products / squares : 0;
    return Math.max(
        0, Math.min(root + (1 + 3 * root) / series.length, 1 - SHORTEST_SPAN / series.length));
  }

  /** The mean {@link #persistence(double[])} of {@code errors[date][series]}. */
  public static double persistence(double[][] errors) {
    return IntStream.range(0, errors[0].length)
        .mapToDouble(j -> persistence(Arrays.stream(errors).mapToDouble(row -> row[j]).toArray()))
        .average()
        .orElse(0);
  }

  /**
   * The lags of a window, or the length of a block, that takes in most of such errors' long-run
   * variance. It is no more than a fifth of the dates.
   */
  public static int span(double[][] errors) {
    double root = persistence(errors);
    return (int) Math.min(errors.length / SHORTEST_SPAN, 3 * (1 + root) / (1 - root));
  }
}
