package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * The likelihood of a {@link Stretch} in a linear Gaussian model. Given the state x of the date
 * before, a date's quasi-differences u have a law that never changes: whitened, they are W u − H x,
 * and they leave the next state at A x + K u with a fixed covariance. All that depends on u is
 * therefore summed in columns, and only a filter of x, whose cost is free of the number of cells,
 * goes date by date.
 */
final class StretchFilter {
  private final int n;
  private final int count;

  /** Rows over (x, u, 1): each cell's whitened surprise, and then each next state's mean. */
  private final double[][] surprises;

  private final double[][] next;
  private final double[] noise;
  private final double[] carries;
  private final double constant;

  /** H′H, the information that a date's cells hold about x. */
  private final double[] information;

  /** The transpose of its Cholesky factor. */
  private final double[] root;

  /** By date: u, H′W u, K u, and the squares of W u. */
  private final double[][] differences;

  private final double[][] scores;
  private final double[][] pushes;
  private final double[] squares;
  private final double[] column;

  /** Of x given the date's cells too. It is final once the covariance repeats. */
  private final double[] updated;

  private final double[] work;
  private final double[] stepped;
  private final double[] advance;
  private double determinant;
  private boolean steady;

  /** The tangents must stand at the stretch's first date. */
  StretchFilter(
      Stretch stretch,
      CellLaw law,
      Tangents tangents,
      double[] intercept,
      double[] matrix,
      double[] shocks) {
    n = intercept.length;
    int firstCell = law.cells().first(stretch.first());
    count = law.cells().first(stretch.first() + 1) - firstCell;
    surprises = new double[count][n + count + 1];
    next = new double[n][n + count + 1];
    noise = shocks.clone();
    carries = new double[count];
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix, i * n, next[i], 0, n);
      next[i][n + count] = intercept[i];
    }
    LogProduct variances = new LogProduct();
    for (int k = 0; k < count; k++) {
      carries[k] = law.carry(firstCell + k);
      variances.times(
          absorb(
              k,
              tangents.of(firstCell + k),
              tangents.before(firstCell + k),
              law.shockVariance(firstCell + k)));
    }
    constant = -0.5 * variances.log() - count * Normal.LOG_ROOT_TWO_PI;
    information = new double[n * n];
    advance = new double[n * n];
    for (int a = 0; a < n * n; a++) {
      for (double[] surprise : surprises) {
        information[a] += surprise[a / n] * surprise[a % n];
      }
      advance[a] = next[a / n][a % n];
    }
    root = Dense.transpose(Dense.cholesky(information, n), n);
    int length = Math.min(Stretch.BLOCK, stretch.end() - stretch.first());
    differences = new double[count][length];
    scores = new double[n][length];
    pushes = new double[n][length];
    squares = new double[length];
    column = new double[length];
    updated = new double[n * n];
    work = new double[n * n];
    stepped = new double[n * n];
  }

  /** Conditions the next state on one cell, and returns the variance of its surprise. */
  private double absorb(int k, double[] own, double[] linked, double shockVariance) {
    double[] surprise = surprises[k];
    double[] gain = new double[n];
    double variance = shockVariance;
    surprise[n + k] = 1;
    surprise[n + count] = carries[k] * linked[0] - own[0];
    for (int i = 0; i < n; i++) {
      surprise[i] += carries[k] * linked[i + 1];
      Columns.add(surprise, -own[i + 1], next[i]);
      gain[i] = Dense.dot(noise, i * n, own, 1, n);
      variance += own[i + 1] * gain[i];
    }
    double scale = variance > 0 ? 1 / Math.sqrt(variance) : Double.NaN;
    Columns.scale(surprise, scale, surprise);
    Columns.scale(gain, scale, gain);
    for (int i = 0; i < n; i++) {
      Columns.add(next[i], gain[i], surprise);
      for (int j = 0; j < n; j++) {
        noise[i * n + j] -= gain[i] * gain[j];
      }
    }
    return variance;
  }

  /**
   * Carries the filtered mean and covariance across the stretch, and returns its log-likelihood.
   */
  double run(Stretch stretch, double[] mean, double[] covariance) {
    LogProduct determinants = new LogProduct();
    double[] pull = new double[n];
    double[] moved = new double[n];
    double sum = 0;
    for (Stretch.Block block : stretch.blocks()) {
      int length = block.values()[0].length;
      sumColumns(block, length);
      for (int t = 0; t < length; t++) {
        if (!steady) {
          stepCovariance(covariance);
        }
        determinants.times(determinant);
        sum += squares[t] + stepMean(t, mean, pull, moved);
      }
    }
    return (stretch.end() - stretch.first()) * constant - 0.5 * (sum + determinants.log());
  }

  private void sumColumns(Stretch.Block block, int length) {
    Columns.clear(scores);
    Arrays.fill(squares, 0);
    for (int i = 0; i < n; i++) {
      Arrays.fill(pushes[i], next[i][n + count]);
    }
    for (int k = 0; k < count; k++) {
      System.arraycopy(block.values()[k], 0, differences[k], 0, length);
      Columns.add(differences[k], -carries[k], block.before()[k], 0, length);
      Arrays.fill(column, surprises[k][n + count]);
      for (int j = 0; j <= k; j++) {
        Columns.add(column, surprises[k][n + j], differences[j], 0, length);
      }
      Columns.add(squares, 1, column, column);
      for (int i = 0; i < n; i++) {
        Columns.add(scores[i], -surprises[k][i], column, 0, length);
        Columns.add(pushes[i], next[i][n + k], differences[k], 0, length);
      }
    }
  }

  /** Returns what the state adds to the date's sum of squares. */
  private double stepMean(int t, double[] mean, double[] pull, double[] moved) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      pull[i] = scores[i][t] - Dense.dot(information, i * n, mean, n);
      sum -= mean[i] * (scores[i][t] + pull[i]);
    }
    for (int i = 0; i < n; i++) {
      double move = Dense.dot(updated, i * n, pull, n);
      sum -= move * pull[i];
      moved[i] = mean[i] + move;
    }
    for (int i = 0; i < n; i++) {
      mean[i] = pushes[i][t] + Dense.dot(advance, i * n, moved, n);
    }
    return sum;
  }

  /** Takes in the information one column of its root at a time, as if each were a cell. */
  private void stepCovariance(double[] covariance) {
    System.arraycopy(covariance, 0, updated, 0, n * n);
    determinant = 1;
    for (int k = 0; k < n; k++) {
      double variance = 1;
      for (int i = 0; i < n; i++) {
        work[i] = Dense.dot(updated, i * n, root, k * n, n);
        variance += root[k * n + i] * work[i];
      }
      determinant *= variance;
      double precision = 1 / variance;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          updated[i * n + j] -= work[i] * work[j] * precision;
        }
      }
    }
    Dense.addSandwich(noise, advance, updated, n, work, stepped);
    steady = KalmanFilter.hasSettled(stepped, covariance, n);
    System.arraycopy(stepped, 0, covariance, 0, n * n);
  }
}
