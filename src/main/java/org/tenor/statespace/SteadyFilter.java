package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * The Kalman filter once its gains have stopped changing, for as long as the same cells are
 * missing. States are padded to four and held in registers.
 */
final class SteadyFilter {
  static final int MOST_STATES = 4;

  private final int states;
  private final double[] intercept;
  private final double[] matrix;
  private final double[] levels;
  private final double[] loadings;
  private final double[] gains;
  private final double[] precisions;
  private double squares;
  private int dates;

  /** A precision of zero marks a series that is missing. */
  SteadyFilter(
      int states,
      double[] intercept,
      double[] matrix,
      double[] levels,
      double[] loadings,
      double[] gains,
      double[] precisions) {
    this.states = states;
    this.intercept = Arrays.copyOf(intercept, MOST_STATES);
    this.matrix = Arrays.copyOf(padded(matrix, states), MOST_STATES * MOST_STATES);
    this.levels = levels;
    this.loadings = padded(loadings, states);
    this.gains = padded(gains, states);
    this.precisions = precisions;
  }

  /** Advances the predicted mean from the given date on, and returns how many dates it took. */
  int run(double[][] data, int from, double[] mean) {
    int to = from;
    while (to < data.length && hasSameCells(data[to])) {
      to++;
    }
    dates = to - from;
    double[] padded = Arrays.copyOf(mean, MOST_STATES);
    runFourStates(data, from, to, padded);
    System.arraycopy(padded, 0, mean, 0, states);
    return dates;
  }

  /** The log-likelihood of the dates that {@link #run} took. */
  double logLikelihood() {
    LogProduct determinant = new LogProduct();
    int cells = 0;
    for (double precision : precisions) {
      if (precision != 0) {
        determinant.times(precision);
        cells++;
      }
    }
    return dates * (0.5 * determinant.log() - cells * Normal.LOG_ROOT_TWO_PI) - 0.5 * squares;
  }

  private boolean hasSameCells(double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j]) != (precisions[j] == 0)) {
        return false;
      }
    }
    return true;
  }

  private void runFourStates(double[][] data, int from, int to, double[] mean) {
    double[] z = loadings;
    double[] f = matrix;
    double a = mean[0];
    double b = mean[1];
    double c = mean[2];
    double d = mean[3];
    double sum = 0;
    for (int t = from; t < to; t++) {
      double[] row = data[t];
      for (int j = 0, k = 0; j < row.length; j++, k += 4) {
        if (precisions[j] != 0) {
          double surprise =
              (row[j] - levels[j] - (z[k] * a + z[k + 1] * b)) - (z[k + 2] * c + z[k + 3] * d);
          sum += surprise * surprise * precisions[j];
          a += gains[k] * surprise;
          b += gains[k + 1] * surprise;
          c += gains[k + 2] * surprise;
          d += gains[k + 3] * surprise;
        }
      }
      double nextA = intercept[0] + (f[0] * a + f[1] * b) + (f[2] * c + f[3] * d);
      double nextB = intercept[1] + (f[4] * a + f[5] * b) + (f[6] * c + f[7] * d);
      double nextC = intercept[2] + (f[8] * a + f[9] * b) + (f[10] * c + f[11] * d);
      d = intercept[3] + (f[12] * a + f[13] * b) + (f[14] * c + f[15] * d);
      a = nextA;
      b = nextB;
      c = nextC;
    }
    mean[0] = a;
    mean[1] = b;
    mean[2] = c;
    mean[3] = d;
    squares = sum;
  }

  private static double[] padded(double[] rows, int width) {
    double[] padded = new double[rows.length / width * MOST_STATES];
    for (int row = 0; row * width < rows.length; row++) {
      System.arraycopy(rows, row * width, padded, row * MOST_STATES, width);
    }
    return padded;
  }
}
