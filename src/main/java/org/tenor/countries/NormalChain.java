package org.tenor.countries;

import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;

/**
 * A normal law of a path x whose log density is −(½ x′Ax + g′x), where A ties each date to its
 * neighbours alone. Its terms are summed in columns over the dates, and then factored in linear
 * time.
 */
final class NormalChain {
  /** By entry and date: A's symmetric block of the date, and its block with the next as rows. */
  final double[][] within;

  final double[][] between;

  /** g, {@code [factor][date]}. */
  final double[][] slope;

  private final int n;
  private final int dates;

  /** A's Cholesky factor: in each row the block of the date before, and then its own date's. */
  private final double[] lower;

  private final double[] reciprocals;
  private final double[] solved;

  NormalChain(int n, int dates) {
    this.n = n;
    this.dates = dates;
    within = Columns.symmetric(n, dates);
    between = new double[n * n][dates - 1];
    slope = new double[n][dates];
    lower = new double[dates * n * 2 * n];
    reciprocals = new double[dates * n];
    solved = new double[dates * n];
  }

  void clear() {
    Columns.clear(within, between, slope);
  }

  /** Factors A, and returns the log of the density's integral, less a constant. */
  double integrate() {
    LogProduct determinant = new LogProduct();
    int width = 2 * n;
    double squares = 0;
    for (int t = 0; t < dates; t++) {
      int here = t * n;
      int before = Math.max(0, here - n);
      for (int a = 0; a < n; a++) {
        int row = (here + a) * width;
        for (int b = 0; b < n && t > 0; b++) {
          double known = Dense.dot(lower, row, lower, (before + b) * width + n, b);
          lower[row + b] = (between[a * n + b][t - 1] - known) * reciprocals[before + b];
        }
        for (int b = 0; b <= a; b++) {
          int other = (here + b) * width;
          double left =
              within[a * n + b][t]
                  - Dense.dot(lower, row, lower, other, n)
                  - Dense.dot(lower, row + n, lower, other + n, b);
          lower[row + n + b] = b < a ? left * reciprocals[here + b] : Math.sqrt(left);
        }
        reciprocals[here + a] = 1 / lower[row + n + a];
        determinant.times(reciprocals[here + a]);
        double earlier = t == 0 ? 0 : Dense.dot(lower, row, solved, before, n);
        double own = Dense.dot(lower, row + n, solved, here, a);
        solved[here + a] = (-slope[a][t] - earlier - own) * reciprocals[here + a];
        squares += solved[here + a] * solved[here + a];
      }
    }
    return squares / 2 + determinant.log();
  }

  /** Adds a draw from the law that was last integrated to a path, {@code [factor][date]}. */
  void addDraw(double[][] path, Rng rng) {
    double[] x = Dense.plus(solved, 1, rng.normals(new double[solved.length]));
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] *= reciprocals[i];
      path[i % n][i / n] += x[i];
      int first = i - i % n - n;
      for (int j = Math.max(0, first); j < i; j++) {
        x[j] -= lower[i * 2 * n + j - first] * x[i];
      }
    }
  }
}
