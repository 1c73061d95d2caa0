package org.tenor.math;

import java.util.Arrays;

/**
 * Operations on small square matrices in flat row-major arrays. The size varies with the model, so
 * EJML's fixed-size types do not fit, and its general ones cost more than a 3 × 3 product does.
 */
public final class Dense {
  private Dense() {}

  /** The n × n identity. */
  public static double[] identity(int n) {
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      matrix[i * n + i] = 1;
    }
    return matrix;
  }

  /** The transpose. */
  public static double[] transpose(double[] matrix, int n) {
    double[] turned = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        turned[j * n + i] = matrix[i * n + j];
      }
    }
    return turned;
  }

  /** The product of n entries of {@code a} from {@code from} with the first n of {@code x}. */
  public static double dot(double[] a, int from, double[] x, int n) {
    return dot(a, from, x, 0, n);
  }

  /** The product of n entries of {@code a} from {@code i} with n of {@code b} from {@code j}. */
  public static double dot(double[] a, int i, double[] b, int j, int n) {
    if (n > 3) {
      return longDot(a, i, b, j, n);
    }
    // Starting a loop costs several times what three products do.
    double sum = n > 0 ? a[i] * b[j] : 0;
    if (n > 1) {
      sum += a[i + 1] * b[j + 1];
    }
    return n > 2 ? sum + a[i + 2] * b[j + 2] : sum;
  }

  private static double longDot(double[] a, int i, double[] b, int j, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += a[i + k] * b[j + k];
    }
    return sum;
  }

  /** out = intercept + matrix · x, for a matrix of {@code intercept.length} rows and n columns. */
  public static void affine(double[] intercept, double[] matrix, double[] x, int n, double[] out) {
    for (int i = 0; i < intercept.length; i++) {
      out[i] = intercept[i] + dot(matrix, i * n, x, n);
    }
  }

  /** out = a · b. */
  public static void multiply(double[] a, double[] b, int n, double[] out) {
    if (n == 3) {
      for (int i = 0; i < 9; i += 3) {
        out[i] = a[i] * b[0] + a[i + 1] * b[3] + a[i + 2] * b[6];
        out[i + 1] = a[i] * b[1] + a[i + 1] * b[4] + a[i + 2] * b[7];
        out[i + 2] = a[i] * b[2] + a[i + 1] * b[5] + a[i + 2] * b[8];
      }
      return;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += a[i * n + k] * b[k * n + j];
        }
        out[i * n + j] = sum;
      }
    }
  }

  /** out = base + a · s · a′ for symmetric s and base; {@code work} is left holding a · s. */
  public static void addSandwich(
      double[] base, double[] a, double[] s, int n, double[] work, double[] out) {
    // A size that the compiler can see lets it unroll the loops; filters call this at every date.
    switch (n) {
      case 2 -> sandwich(base, a, s, 2, work, out);
      case 3 -> sandwich(base, a, s, 3, work, out);
      default -> sandwich(base, a, s, n, work, out);
    }
  }

  private static void sandwich(
      double[] base, double[] a, double[] s, int n, double[] work, double[] out) {
    multiply(a, s, n, work);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = base[i * n + j] + dot(work, i * n, a, j * n, n);
        out[i * n + j] = sum;
        out[j * n + i] = sum;
      }
    }
  }

  /**
   * The lower Cholesky factor of a positive semi-definite matrix. A direction whose variance is
   * lost in rounding, judged against its own diagonal entry, gets a column of zeros.
   */
  public static double[] cholesky(double[] matrix, int n) {
    double[] lower = new double[n * n];
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        double sum = matrix[i * n + j];
        for (int k = 0; k < j; k++) {
          sum -= lower[i * n + k] * lower[j * n + k];
        }
        if (i == j && sum <= 1e-14 * Math.abs(matrix[j * n + j])) {
          break;
        }
        lower[i * n + j] = i == j ? Math.sqrt(sum) : sum / lower[j * n + j];
      }
    }
    return lower;
  }

  /** Overwrites x with L⁻¹ x; a zero pivot gives zero. */
  public static void solveLower(double[] lower, double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double pivot = lower[i * n + i];
      x[i] = pivot == 0 ? 0 : (x[i] - dot(lower, i * n, x, i)) / pivot;
    }
  }

  /** Overwrites x with L′⁻¹ x; a zero pivot gives zero. */
  public static void solveTransposed(double[] lower, double[] x, int n) {
    for (int i = n - 1; i >= 0; i--) {
      double sum = x[i];
      for (int k = i + 1; k < n; k++) {
        sum -= lower[k * n + i] * x[k];
      }
      x[i] = lower[i * n + i] == 0 ? 0 : sum / lower[i * n + i];
    }
  }

  /** The log density of a centred normal with the given Cholesky factor; overwrites x. */
  public static double logNormal(double[] lower, double[] x, int n) {
    solveLower(lower, x, n);
    LogProduct determinant = new LogProduct();
    for (int i = 0; i < n; i++) {
      determinant.times(lower[i * n + i]);
    }
    return -0.5 * dot(x, 0, x, n) - determinant.log() - n * Normal.LOG_ROOT_TWO_PI;
  }

  /** The rows laid end to end. */
  public static double[] flatten(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
