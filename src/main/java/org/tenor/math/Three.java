package org.tenor.math;

/**
 * Flat matrices of three rows and columns, for loops that run once a site. Over so few entries, a
 * loop of unknown length costs more than its arithmetic. No output may be an input too.
 */
public final class Three {
  /** The rows, and the columns. */
  public static final int N = 3;

  /** The entries. */
  public static final int ENTRIES = N * N;

  private Three() {}

  /** A smaller matrix, with zeros below and beside it, and the given value on their diagonal. */
  public static double[] padded(double[] matrix, int n, double diagonal) {
    double[] out = new double[ENTRIES];
    for (int i = 0; i < N; i++) {
      if (i < n) {
        System.arraycopy(matrix, i * n, out, i * N, n);
      } else {
        out[i * N + i] = diagonal;
      }
    }
    return out;
  }
}
