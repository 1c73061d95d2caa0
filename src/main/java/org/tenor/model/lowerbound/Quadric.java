package org.tenor.model.lowerbound;

import org.tenor.math.Dense;

/**
 * The function constant + linear · x + x′ square x of the factors, with a flat symmetric matrix: a
 * shadow rate (Andreasen and Meldrum's equation 4), a log price or a yield.
 */
record Quadric(double constant, double[] linear, double[] square) {
  static Quadric affine(double constant, double[] linear) {
    return new Quadric(constant, linear, new double[linear.length * linear.length]);
  }

  double at(double[] x) {
    int n = linear.length;
    double sum = constant;
    for (int i = 0; i < n; i++) {
      sum += x[i] * (linear[i] + Dense.dot(square, i * n, x, n));
    }
    return sum;
  }

  /** Writes the gradient into {@code out} from the given position. */
  void gradient(double[] x, double[] out, int from) {
    int n = linear.length;
    for (int i = 0; i < n; i++) {
      out[from + i] = linear[i] + 2 * Dense.dot(square, i * n, x, n);
    }
  }

  /** The sum of this function times {@code own} and the other times {@code its}. */
  Quadric blend(double own, Quadric other, double its) {
    return new Quadric(
        own * constant + its * other.constant,
        blend(own, linear, its, other.linear),
        blend(own, square, its, other.square));
  }

  private static double[] blend(double own, double[] first, double its, double[] second) {
    double[] sum = new double[first.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = own * first[i] + its * second[i];
    }
    return sum;
  }
}
