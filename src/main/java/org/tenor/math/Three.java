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

  /** Writes a · x. */
  public static void apply(double[] a, double[] x, double[] out) {
    double x0 = x[0];
    double x1 = x[1];
    double x2 = x[2];
    out[2] = a[6] * x0 + a[7] * x1 + a[8] * x2;
    out[1] = a[3] * x0 + a[4] * x1 + a[5] * x2;
    out[0] = a[0] * x0 + a[1] * x1 + a[2] * x2;
  }

  /** Adds a′ · x. */
  public static void addTransposed(double[] a, double[] x, double[] sum) {
    double x0 = x[0];
    double x1 = x[1];
    double x2 = x[2];
    sum[2] += a[2] * x0 + a[5] * x1 + a[8] * x2;
    sum[1] += a[1] * x0 + a[4] * x1 + a[7] * x2;
    sum[0] += a[0] * x0 + a[3] * x1 + a[6] * x2;
  }

  /** Writes a · b. */
  public static void multiply(double[] a, double[] b, double[] out) {
    for (int row = 0; row < ENTRIES; row += N) {
      double a0 = a[row];
      double a1 = a[row + 1];
      double a2 = a[row + 2];
      out[row] = a0 * b[0] + a1 * b[3] + a2 * b[6];
      out[row + 1] = a0 * b[1] + a1 * b[4] + a2 * b[7];
      out[row + 2] = a0 * b[2] + a1 * b[5] + a2 * b[8];
    }
  }

  /** Writes a′ · b, which must be symmetric. */
  public static void symmetricProduct(double[] a, double[] b, double[] out) {
    double xx = a[0] * b[0] + a[3] * b[3] + a[6] * b[6];
    double xy = a[0] * b[1] + a[3] * b[4] + a[6] * b[7];
    double xz = a[0] * b[2] + a[3] * b[5] + a[6] * b[8];
    double yy = a[1] * b[1] + a[4] * b[4] + a[7] * b[7];
    double yz = a[1] * b[2] + a[4] * b[5] + a[7] * b[8];
    double zz = a[2] * b[2] + a[5] * b[5] + a[8] * b[8];
    write(xx, xy, xz, yy, yz, zz, out);
  }

  /** Writes the inverse of a positive definite matrix, by elimination, which keeps its digits. */
  public static void invert(double[] a, double[] out) {
    double first = 1 / a[0];
    double l10 = a[3] * first;
    double l20 = a[6] * first;
    double second = 1 / (a[4] - l10 * a[3]);
    double reduced = a[7] - l20 * a[3];
    double l21 = reduced * second;
    double zz = 1 / (a[8] - l20 * a[6] - l21 * reduced);
    double yz = -l21 * zz;
    double yy = second - l21 * yz;
    double xz = -l10 * yz - l20 * zz;
    double xy = -l10 * yy - l20 * yz;
    write(first - l10 * xy - l20 * xz, xy, xz, yy, yz, zz, out);
  }

  private static void write(
      double xx, double xy, double xz, double yy, double yz, double zz, double[] out) {
    out[8] = zz;
    out[0] = xx;
    out[1] = out[3] = xy;
    out[2] = out[6] = xz;
    out[4] = yy;
    out[5] = out[7] = yz;
  }
}
