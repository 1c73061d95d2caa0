package org.tenor.statespace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.math.Dense;

/** The joint normal law of the states of a few dates, the newest last, as a filter carries it. */
final class HeldStates {
  private final Cells cells;
  private final int n;
  private final @Nullable KalmanSmoother smoother;
  private final int[] dates;
  private final double[] mean;
  private final double[][] covariance;
  private int count;

  /** The smoother, if there is one, is told of each state as it is let go. */
  HeldStates(Cells cells, int n, @Nullable KalmanSmoother smoother) {
    this.cells = cells;
    this.n = n;
    this.smoother = smoother;
    dates = new int[cells.mostHeld()];
    mean = new double[dates.length * n];
    covariance = new double[mean.length][mean.length];
  }

  /** How many entries of {@link #mean} and {@link #covariance} are in use. */
  int size() {
    return count * n;
  }

  double[] mean() {
    return mean;
  }

  double[][] covariance() {
    return covariance;
  }

  /** Where a date's state begins. */
  int placeOf(int date) {
    return n * Arrays.binarySearch(dates, 0, count, date);
  }

  double[] newestMean() {
    return Arrays.copyOfRange(mean, size() - n, size());
  }

  double[] newestCovariance() {
    double[] block = new double[n * n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(covariance[size() - n + i], size() - n, block, i * n, n);
    }
    return block;
  }

  /** Begins with a state that is independent of those before it. */
  void hold(int date, double[] centre, double[] spread) {
    for (int i = 0; i < n; i++) {
      mean[size() + i] = centre[i];
      System.arraycopy(spread, i * n, covariance[size() + i], size(), n);
    }
    dates[count++] = date;
  }

  /** Holds one state in place of all. */
  void restart(int date, double[] centre, double[] spread) {
    count = 0;
    hold(date, centre, spread);
  }

  /** Adds the next date's state, and lets go of those to which no later cell is linked. */
  void step(int date, double[] intercept, double[] matrix, double[] noise) {
    releaseUnused(date, /* withCovariance= */ true);
    int end = size();
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < end; k++) {
        double entry = Dense.dot(matrix, i * n, covariance[k], end - n, n);
        covariance[k][end + i] = covariance[end + i][k] = entry;
      }
      for (int j = 0; j <= i; j++) {
        double entry = noise[i * n + j] + Dense.dot(matrix, j * n, covariance[end + i], end - n, n);
        covariance[end + j][end + i] = covariance[end + i][end + j] = entry;
      }
    }
    extendMean(date, intercept, matrix);
    releaseUnused(date, /* withCovariance= */ true);
  }

  /** The same for the mean alone, which leaves the covariance out of date. */
  void stepMean(int date, double[] intercept, double[] matrix) {
    extendMean(date, intercept, matrix);
    releaseUnused(date, /* withCovariance= */ false);
  }

  void releaseAll() {
    while (count > 0) {
      release(0, /* withCovariance= */ true);
    }
  }

  private void extendMean(int date, double[] intercept, double[] matrix) {
    int end = size();
    for (int i = 0; i < n; i++) {
      mean[end + i] = intercept[i] + Dense.dot(matrix, i * n, mean, end - n, n);
    }
    dates[count++] = date;
  }

  private void releaseUnused(int date, boolean withCovariance) {
    for (int block = count - 2; block >= 0; block--) {
      if (cells.lastUse(dates[block]) < date) {
        release(block, withCovariance);
      }
    }
  }

  private void release(int block, boolean withCovariance) {
    if (smoother != null) {
      report(block, smoother);
    }
    count--;
    int from = block * n;
    for (int k = block; k < count; k++) {
      dates[k] = dates[k + 1];
    }
    for (int k = from; k < size(); k++) {
      mean[k] = mean[k + n];
    }
    for (int i = 0; i < size() && withCovariance; i++) {
      double[] row = covariance[i < from ? i : i + n];
      System.arraycopy(row, from + n, row, from, size() - from);
      if (i >= from) {
        covariance[i + n] = covariance[i];
        covariance[i] = row;
      }
    }
  }

  /** Later data bear on a released state only through the states that are still held. */
  private void report(int block, KalmanSmoother to) {
    int rest = size() - n;
    int from = block * n;
    int[] others = new int[count - 1];
    Arrays.setAll(others, k -> dates[k < block ? k : k + 1]);
    double[] restMean = new double[rest];
    double[] restCovariance = new double[rest * rest];
    double[] cross = new double[rest * n];
    double[] own = new double[n * n];
    for (int i = 0; i < rest; i++) {
      int row = i < from ? i : i + n;
      restMean[i] = mean[row];
      System.arraycopy(covariance[row], from, cross, i * n, n);
      for (int j = 0; j < rest; j++) {
        restCovariance[i * rest + j] = covariance[row][j < from ? j : j + n];
      }
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(covariance[from + i], from, own, i * n, n);
    }
    to.condition(
        dates[block],
        Arrays.copyOfRange(mean, from, from + n),
        own,
        new KalmanSmoother.Later(others, restMean, restCovariance, cross));
  }
}
