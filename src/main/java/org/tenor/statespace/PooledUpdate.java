package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * What many linear cells of one date do to the held states. Their cross products hold all that they
 * say, and the root of those is as many cells as there are states. So each cell costs a few
 * products, and not an update of the covariance. It serves dates that are like no other, as those
 * of bonds are.
 */
final class PooledUpdate {
  /** So few cells are as quick one at a time. */
  private static final int FEW = 8;

  private final CellLaw law;
  private final Cells cells;
  private final int n;

  /** Whitened, by cell: its loading on each held state, and last its surprise. */
  private double[][] columns = {{}};

  PooledUpdate(CellLaw law, int n) {
    this.law = law;
    this.n = n;
    cells = law.cells();
  }

  /** Whether it is the quicker way for a date, and none of the date's cells is exact. */
  boolean suits(int date, HeldStates states) {
    boolean suits =
        !cells.recurs(date)
            && cells.first(date + 1) - cells.first(date) > Math.max(FEW, states.size());
    for (int cell = cells.first(date); suits && cell < cells.first(date + 1); cell++) {
      suits = law.shockVariance(cell) > 0;
    }
    return suits;
  }

  /** Updates the states by a date's values, and returns their log-likelihood. */
  double apply(int date, HeldStates states) {
    int size = states.size();
    int count = cells.first(date + 1) - cells.first(date);
    LogProduct determinant = new LogProduct();
    whiten(date, count, states, determinant);
    double[] information = new double[size * size];
    double[] surprises = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        information[i * size + j] = Dense.dot(columns[i], 0, columns[j], count);
      }
      surprises[i] = Dense.dot(columns[i], 0, columns[size], count);
    }
    double[] root = Dense.cholesky(information, size);
    Dense.solveLower(root, surprises, size);
    double squares =
        Dense.dot(columns[size], 0, columns[size], count)
            - Dense.dot(surprises, 0, surprises, size)
            + absorb(Dense.transpose(root, size), surprises, states, determinant);
    return -0.5 * (squares + determinant.log()) - count * Normal.LOG_ROOT_TWO_PI;
  }

  private void whiten(int date, int count, HeldStates states, LogProduct determinant) {
    int size = states.size();
    if (columns.length <= size || columns[0].length < count) {
      columns = new double[size + 1][2 * count];
    }
    for (int i = 0; i < size; i++) {
      Arrays.fill(columns[i], 0, count, 0);
    }
    for (int k = 0, cell = cells.first(date); k < count; k++, cell++) {
      double variance = law.shockVariance(cell);
      double scale = 1 / Math.sqrt(variance);
      determinant.times(variance);
      columns[size][k] = read(k, cell, scale, size - n, states.mean());
      int previous = cells.previous(cell);
      if (previous != Cells.NONE) {
        int place = states.placeOf(cells.get(previous).date());
        columns[size][k] += read(k, previous, -scale * law.carry(cell), place, states.mean());
      }
    }
  }

  /** Writes a multiple of a cell's loadings, and returns that multiple of its surprise. */
  private double read(int k, int cell, double times, int place, double[] mean) {
    LinearMeasurement rows = (LinearMeasurement) law.measurements().get(cells.group(cell));
    int row = cells.get(cell).row();
    double surprise = cells.value(cell) - rows.intercept()[row];
    for (int i = 0; i < n; i++) {
      double loading = rows.loadings()[row * n + i];
      columns[place + i][k] = times * loading;
      surprise -= loading * mean[place + i];
    }
    return times * surprise;
  }

  /** Takes in each row of a root as a cell with a unit variance. Returns the sum of squares. */
  private static double absorb(
      double[] rows, double[] surprises, HeldStates states, LogProduct determinant) {
    int size = surprises.length;
    double[][] covariance = states.covariance();
    double[] moved = new double[size];
    double[] gain = new double[size];
    double squares = 0;
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        gain[i] = Dense.dot(rows, k * size + k, covariance[i], k, size - k);
      }
      double variance = 1 + Dense.dot(rows, k * size, gain, size);
      double precision = variance > 0 ? 1 / variance : Double.NaN;
      double surprise = surprises[k] - Dense.dot(rows, k * size, moved, size);
      determinant.times(variance);
      squares += surprise * surprise * precision;
      for (int i = 0; i < size; i++) {
        double share = gain[i] * precision;
        moved[i] += share * surprise;
        for (int j = 0; j <= i; j++) {
          covariance[j][i] = covariance[i][j] -= share * gain[j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      states.mean()[i] += moved[i];
    }
    return squares;
  }
}
