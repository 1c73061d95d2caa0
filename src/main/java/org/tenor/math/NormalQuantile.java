package org.tenor.math;

/**
 * The normal quantile as Taylor polynomials, sixteen to each power of two, picked by the
 * probability's own leading bits. A path near zero asks for it at every site, and this takes no
 * logarithm.
 */
final class NormalQuantile {
  private static final int DROPPED_BITS = 48;
  private static final double SMALLEST = 0x1p-32;
  private static final double LEAST = 1e-300;
  private static final long FIRST_CELL = Double.doubleToLongBits(SMALLEST) >> DROPPED_BITS;
  private static final double[] TAYLOR = tabulate();

  private NormalQuantile() {}

  /** The quantile of a probability up to a half. */
  static double ofLowerTail(double p) {
    if (!(p >= SMALLEST)) {
      // Among the denormal numbers the distribution function has steps, and Newton would cycle.
      return p >= LEAST ? byNewton(p) : Double.NaN;
    }
    int cell = cellOf(p);
    return Normal.nineTerms(TAYLOR, cell * Normal.TERMS, p - middleOf(cell));
  }

  private static int cellOf(double p) {
    return (int) ((Double.doubleToRawLongBits(p) >> DROPPED_BITS) - FIRST_CELL);
  }

  private static double middleOf(int cell) {
    return Double.longBitsToDouble((2 * (cell + FIRST_CELL) + 1) << (DROPPED_BITS - 1));
  }

  /** On log Φ, which is concave, so that steps from the left cannot overshoot. */
  private static double byNewton(double p) {
    double z = -Math.sqrt(-2 * Math.log(p) - 1);
    for (double step = 1; Math.abs(step) > 1e-9; z += step) {
      double below = Normal.cdf(z);
      step = -Math.log(below / p) * below / Normal.density(z);
    }
    return z;
  }

  /** The series of z(p) and of its slope s = 1 / φ(z) follow from z′ = s and s′ = z s². */
  private static double[] tabulate() {
    int terms = Normal.TERMS;
    double[] table = new double[(cellOf(0.5) + 1) * terms];
    double[] slope = new double[terms];
    double[] square = new double[terms];
    for (int at = 0; at < table.length; at += terms) {
      table[at] = byNewton(middleOf(at / terms));
      slope[0] = 1 / Normal.density(table[at]);
      for (int k = 0; k + 1 < terms; k++) {
        square[k] = convolution(slope, 0, slope, k);
        table[at + k + 1] = slope[k] / (k + 1);
        slope[k + 1] = convolution(table, at, square, k) / (k + 1);
      }
    }
    return table;
  }

  private static double convolution(double[] first, int at, double[] second, int k) {
    double sum = 0;
    for (int j = 0; j <= k; j++) {
      sum += first[at + j] * second[k - j];
    }
    return sum;
  }
}
