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
  static final int TERMS = 9;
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

  /** The inverse of {@link #cdf}; NaN below 1e-300. */
  public static double quantile(double p) {
    return p > 0.5 ? -NormalQuantile.ofLowerTail(1 - p) : NormalQuantile.ofLowerTail(p);
  }

  /** A smooth stand-in for a normal law's mean above zero, which is the mean itself far above. */
  public static double lifted(double mean, double variance) {
    double radius = Math.sqrt(mean * mean + variance);
    return mean > 0 ? (mean + radius) / 2 : variance / (2 * (radius - mean));
  }

  /** A polynomial by Estrin's scheme, whose products do not wait for each other. */
  static double nineTerms(double[] c, int at, double x) {
    double x2 = x * x;
    double x4 = x2 * x2;
    double low = c[at] + c[at + 1] * x + (c[at + 2] + c[at + 3] * x) * x2;
    double high = c[at + 4] + c[at + 5] * x + (c[at + 6] + c[at + 7] * x) * x2;
    return low + (high + c[at + 8] * x4) * x4;
  }

  private static double upperTail(double z) {
    if (z < TABLE_END) {
      int node = (int) (z * NODES_PER_UNIT + 0.5);
      double offset = z - (double) node / NODES_PER_UNIT;
      return nineTerms(TAYLOR, node * TERMS, offset);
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
