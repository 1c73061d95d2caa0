package org.tenor.math;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal law. commons-math finds its distribution function by a continued fraction,
 * far too slowly for a sampler, so here that serves only to tabulate Taylor polynomials.
 */
public final class Normal {
  /** ½ log 2π. */
  public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final int NODES_PER_UNIT = 32;
  private static final int TABLE_END = 9;
  private static final int TERMS = 9;
  private static final double[] TAYLOR = tabulate();

  private Normal() {}

  /** The density. */
  public static double density(double z) {
    return PEAK * Math.exp(-0.5 * z * z);
  }

  /** The distribution function, to about 13 digits even far into the lower tail. */
  public static double cdf(double z) {
    double tail = upperTail(Math.abs(z));
    return z > 0 ? 1 - tail : tail;
  }

  /** The inverse of {@link #cdf}. */
  public static double quantile(double p) {
    if (p > 1e-3) {
      return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
    }
    // 2p − 1 has lost p's last digits, so Newton's method on log Φ restores them.
    double z = p > 1e-14 ? Math.sqrt(2) * Erf.erfInv(2 * p - 1) : -Math.sqrt(-2 * Math.log(p) - 4);
    for (int step = p > 1e-8 ? 1 : 4; step > 0; step--) {
      double below = cdf(z);
      z -= Math.log(below / p) * below / density(z);
    }
    return z;
  }

  private static double upperTail(double z) {
    if (z < TABLE_END) {
      int node = (int) (z * NODES_PER_UNIT + 0.5);
      double offset = z - (double) node / NODES_PER_UNIT;
      double sum = 0;
      for (int k = TERMS - 1; k >= 0; k--) {
        sum = sum * offset + TAYLOR[node * TERMS + k];
      }
      return sum;
    }
    double fraction = z;
    for (int k = 14; k > 0; k--) {
      fraction = z + k / fraction;
    }
    return density(z) / fraction;
  }

  private static double[] tabulate() {
    double[] table = new double[(TABLE_END * NODES_PER_UNIT + 1) * TERMS];
    for (int node = 0; node * TERMS < table.length; node++) {
      double z = (double) node / NODES_PER_UNIT;
      table[node * TERMS] = Erf.erfc(z / Math.sqrt(2)) / 2;
      double before = 0;
      double coefficient = density(z);
      for (int k = 1; k < TERMS; k++) {
        table[node * TERMS + k] = -coefficient / k;
        double next = -(z * coefficient + before) / k;
        before = coefficient;
        coefficient = next;
      }
    }
    return table;
  }
}
