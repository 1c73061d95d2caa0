package org.tenor.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.tenor.math.Dense;
import org.tenor.math.Eigenvalues;

/**
 * How long shocks to an autoregression last (Bauer, Rudebusch and Wu 2012, section 4.3). The matrix
 * is n × n, flat and row-major, and time is counted in steps.
 */
public final class Persistence {
  /** Beyond 2^50 steps, a root cannot be told from one. */
  private static final int MOST_SQUARINGS = 50;

  private static final int STRIDES_OF_ONE_LENGTH = 64;

  private static final double YEARS_TO_DOUBLE = 10;

  private Persistence() {}

  /** The largest modulus of the eigenvalues; NaN if an entry is not finite. */
  public static double maxEigenvalue(double[] matrix, int n) {
    return Eigenvalues.of(matrix, n).stream()
        .mapToDouble(Complex_F64::getMagnitude)
        .max()
        .orElse(0);
  }

  /**
   * Whether every eigenvalue lies inside the unit circle. It squares the matrix until a norm under
   * one or a trace over n settles the matter, which is far quicker than finding the eigenvalues.
   */
  public static boolean isStationary(double[] matrix, int n) {
    double[] power = matrix.clone();
    double[] next = new double[n * n];
    for (int k = 0; k < MOST_SQUARINGS; k++) {
      if (!(Math.abs(Dense.trace(power, n)) < n)) {
        return false;
      }
      if (Dense.dot(power, 0, power, n * n) < 1) {
        return true;
      }
      Dense.multiply(power, power, n, next);
      System.arraycopy(next, 0, power, 0, n * n);
    }
    return false;
  }

  /** Whether it doubles a deviation within a decade, so that distant expectations mean nothing. */
  public static boolean explodes(double[] matrix, int n, int stepsAYear) {
    return !Arrays.stream(matrix).allMatch(Double::isFinite)
        || (!isStationary(matrix, n)
            && Math.pow(maxEigenvalue(matrix, n), YEARS_TO_DOUBLE * stepsAYear) > 2);
  }

  /** The matrix to a power: entry (i, j) is series i's response to a unit shock to series j. */
  public static double[] responses(double[] matrix, int n, int steps) {
    double[] result = Dense.identity(n);
    double[] power = matrix;
    for (int left = steps; left > 0; left /= 2) {
      result = left % 2 == 1 ? product(result, power, n) : result;
      power = product(power, power, n);
    }
    return result;
  }

  /**
   * When the first series' response to its own shock first falls to a half, interpolated between
   * steps; NaN if it never does. The paper prints the whole part.
   */
  public static double halfLife(double[] matrix, int n) {
    List<double[]> strides = new ArrayList<>(List.of(matrix));
    double[] reached = Dense.identity(n);
    double steps = 0;
    for (int level = 0; level < MOST_SQUARINGS; level++) {
      double[] stride = strides.get(level);
      for (int k = 0; k < STRIDES_OF_ONE_LENGTH; k++) {
        double[] next = product(reached, stride, n);
        if (!(Math.abs(next[0]) < 1e9)) {
          return Double.NaN;
        }
        if (next[0] <= 0.5) {
          return steps + crossingWithinStride(reached, strides, n);
        }
        reached = next;
        steps += Math.scalb(1.0, level);
      }
      strides.add(product(stride, stride, n));
    }
    return Double.NaN;
  }

  /** Bisects the longest of the strides, which are the matrix to the powers 1, 2, 4, …. */
  private static double crossingWithinStride(double[] from, List<double[]> strides, int n) {
    double[] reached = from;
    double steps = 0;
    for (int level = strides.size() - 2; level >= 0; level--) {
      double[] next = product(reached, strides.get(level), n);
      if (next[0] > 0.5) {
        reached = next;
        steps += Math.scalb(1.0, level);
      }
    }
    return steps + (reached[0] - 0.5) / (reached[0] - product(reached, strides.get(0), n)[0]);
  }

  private static double[] product(double[] a, double[] b, int n) {
    double[] out = new double[n * n];
    Dense.multiply(a, b, n, out);
    return out;
  }
}
