package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * The Kalman filter once its gains have stopped changing, for as long as the same cells are
 * missing. The predicted mean then follows x′ = drift + carry · x + Σ pushes[j] y[j]. Only that
 * short recursion goes date by date; the pushes and the surprises are summed in columns.
 */
final class SteadyFilter {
  /** The recursion holds this many states in registers, the spare ones at zero. */
  static final int MOST_STATES = 4;

  private final int n;
  private final Observations data;
  private final LinearMeasurement measurement;
  private final double[] carry = new double[MOST_STATES * MOST_STATES];
  private final double[] drift = new double[MOST_STATES];

  /** By state and date: first the pushes, then the predicted means, then the filtered ones. */
  private final double[][] states;

  private final double[] surprises;
  private final double[] squares;
  private int from;
  private int to;

  /**
   * What one date's update and step came to.
   *
   * @param gains a row for each series
   * @param precisions of each series' surprise; zero marks a series that is missing
   */
  record Step(double[] intercept, double[] matrix, double[] gains, double[] precisions) {}

  SteadyFilter(int states, LinearMeasurement measurement, Observations data) {
    n = states;
    this.measurement = measurement;
    this.data = data;
    this.states = new double[n][data.dates()];
    surprises = new double[data.dates()];
    squares = new double[data.dates()];
  }

  /** Advances the predicted mean over the dates in [first, end), and returns their likelihood. */
  double run(Step step, int first, int end, double[] mean) {
    from = first;
    to = end;
    push(step);
    recur(mean);
    LogProduct determinant = new LogProduct();
    int cells = 0;
    for (int j = 0; j < measurement.series(); j++) {
      if (step.precisions()[j] != 0) {
        absorb(j, step);
        determinant.times(step.precisions()[j]);
        cells++;
      }
    }
    double sum = 0;
    for (int t = from; t < to; t++) {
      sum += squares[t];
    }
    return (to - from) * (0.5 * determinant.log() - cells * Normal.LOG_ROOT_TWO_PI) - 0.5 * sum;
  }

  /** Folds each series' update into the step, from the last series back. */
  private void push(Step step) {
    for (int a = 0; a < n; a++) {
      int row = a * MOST_STATES;
      System.arraycopy(step.matrix(), a * n, carry, row, n);
      drift[a] = step.intercept()[a];
      for (int j = measurement.series() - 1; j >= 0; j--) {
        if (step.precisions()[j] != 0) {
          double push = Dense.dot(carry, row, step.gains(), j * n, n);
          for (int b = 0; b < n; b++) {
            carry[row + b] -= push * measurement.loadings()[j * n + b];
          }
          drift[a] -= push * measurement.intercept()[j];
          Columns.add(states[a], push, data.column(j), from, to);
        }
      }
    }
  }

  private void recur(double[] mean) {
    double[] f = carry;
    double[] start = Arrays.copyOf(mean, MOST_STATES);
    double a = start[0];
    double b = start[1];
    double c = start[2];
    double d = start[3];
    for (int t = from; t < to; t++) {
      double nextA = (exchange(0, t, a) + f[0] * a + f[1] * b) + (f[2] * c + f[3] * d);
      double nextB = (exchange(1, t, b) + f[4] * a + f[5] * b) + (f[6] * c + f[7] * d);
      double nextC = (exchange(2, t, c) + f[8] * a + f[9] * b) + (f[10] * c + f[11] * d);
      d = (exchange(3, t, d) + f[12] * a + f[13] * b) + (f[14] * c + f[15] * d);
      a = nextA;
      b = nextB;
      c = nextC;
    }
    System.arraycopy(new double[] {a, b, c, d}, 0, mean, 0, n);
  }

  /** Puts a predicted mean in the place of its date's push, and returns the push with the drift. */
  private double exchange(int state, int date, double mean) {
    if (state >= n) {
      return 0;
    }
    double push = states[state][date];
    states[state][date] = mean;
    return drift[state] + push;
  }

  private void absorb(int series, Step step) {
    double[] yields = data.column(series);
    double level = measurement.intercept()[series];
    double[] surprise = surprises;
    for (int t = from; t < to; t++) {
      surprise[t] = yields[t] - level;
    }
    for (int a = 0; a < n; a++) {
      Columns.add(surprise, -measurement.loadings()[series * n + a], states[a], from, to);
    }
    for (int a = 0; a < n; a++) {
      Columns.add(states[a], step.gains()[series * n + a], surprise, from, to);
    }
    double precision = step.precisions()[series];
    double[] square = squares;
    for (int t = from; t < to; t++) {
      square[t] += precision * surprise[t] * surprise[t];
    }
  }
}
