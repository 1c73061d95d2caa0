package org.tenor.model.lowerbound;

import org.tenor.math.Normal;

/**
 * The normal loss function E max(0, Z − z) = φ(z) − z Φ(−z), which values the option to hold cash.
 * A sampler calls it billions of times, so it is tabulated as Taylor polynomials good to 1e-13, in
 * a table that fits the fastest cache.
 */
final class NormalLoss {
  /** Beyond this many standard deviations the loss is below 1e-16. */
  static final int REACH = 8;

  private static final int NODES_PER_UNIT = 32;
  private static final int TERMS = 6;

  /** Adding this leaves the nearest whole number in the low bits. Casts cost several times more. */
  private static final double ROUNDER = 0x1p52;

  private static final double[] TAYLOR = tabulate();

  private NormalLoss() {}

  static double value(double z) {
    if (!(Math.abs(z) < REACH)) {
      return Math.max(0, -z);
    }
    double rounded = (z + REACH) * NODES_PER_UNIT + ROUNDER;
    return polynomial(place(rounded), z + REACH - (rounded - ROUNDER) / NODES_PER_UNIT);
  }

  /** The derivative of {@link #value}, which is −Φ(−z). */
  static double slope(double z) {
    if (!(Math.abs(z) < REACH)) {
      return z > 0 ? 0 : -1;
    }
    double rounded = (z + REACH) * NODES_PER_UNIT + ROUNDER;
    return derivative(place(rounded), z + REACH - (rounded - ROUNDER) / NODES_PER_UNIT);
  }

  /** Both, for a whole column. */
  static void valuesAndSlopes(double[] z, double[] values, double[] slopes) {
    for (int t = 0; t < z.length; t++) {
      if (Math.abs(z[t]) < REACH) {
        double rounded = (z[t] + REACH) * NODES_PER_UNIT + ROUNDER;
        double offset = z[t] + REACH - (rounded - ROUNDER) / NODES_PER_UNIT;
        values[t] = polynomial(place(rounded), offset);
        slopes[t] = derivative(place(rounded), offset);
      } else {
        slopes[t] = z[t] > 0 ? 0 : -1;
        values[t] = z[t] * slopes[t];
      }
    }
  }

  private static int place(double rounded) {
    return (int) Double.doubleToRawLongBits(rounded) * TERMS;
  }

  private static double polynomial(int at, double d) {
    double[] c = TAYLOR;
    return c[at]
        + d * (c[at + 1] + d * (c[at + 2] + d * (c[at + 3] + d * (c[at + 4] + d * c[at + 5]))));
  }

  private static double derivative(int at, double d) {
    double[] c = TAYLOR;
    return c[at + 1]
        + d * (2 * c[at + 2] + d * (3 * c[at + 3] + d * (4 * c[at + 4] + d * 5 * c[at + 5])));
  }

  private static double[] tabulate() {
    double[] table = new double[(2 * REACH * NODES_PER_UNIT + 1) * TERMS];
    for (int node = 0; node * TERMS < table.length; node++) {
      double z = (double) node / NODES_PER_UNIT - REACH;
      double density = Normal.density(z);
      double above = Normal.cdf(-z);
      double[] terms = {
        density - z * above,
        -above,
        density / 2,
        -z * density / 6,
        (z * z - 1) * density / 24,
        z * (3 - z * z) * density / 120
      };
      System.arraycopy(terms, 0, table, node * TERMS, TERMS);
    }
    return table;
  }
}
