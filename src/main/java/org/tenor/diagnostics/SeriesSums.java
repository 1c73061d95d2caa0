package org.tenor.diagnostics;

/** Sums over one series of numbers. */
final class SeriesSums {
  private SeriesSums() {}

  static double mean(double[] series) {
    double sum = 0;
    for (double value : series) {
      sum += value;
    }
    return sum / series.length;
  }

  /** A copy less its mean. Taking out the first value first keeps tiny noise on a large level. */
  static double[] centred(double[] series) {
    double[] centred = new double[series.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = series[i] - series[0];
    }
    double mean = mean(centred);
    for (int i = 0; i < centred.length; i++) {
      centred[i] -= mean;
    }
    return centred;
  }

  /** The variance, with divisor n - 1. */
  static double variance(double[] series) {
    return lagProduct(centred(series), 0) / (series.length - 1);
  }

  /** The sum of {@code series[i] * series[i + lag]}. */
  static double lagProduct(double[] series, int lag) {
    // Two sums, so that one addition need not wait for the one before.
    double even = 0;
    double odd = 0;
    int i = lag;
    for (; i + 1 < series.length; i += 2) {
      even += series[i] * series[i - lag];
      odd += series[i + 1] * series[i + 1 - lag];
    }
    return even + odd + (i < series.length ? series[i] * series[i - lag] : 0);
  }

  /**
   * A power of two near the largest size: dividing by it is exact, and squares then stay finite.
   */
  static double scale(double[] series) {
    double largest = Double.MIN_NORMAL;
    for (double value : series) {
      largest = Math.max(largest, Math.abs(value));
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  static double[] divided(double[] series, double scale) {
    double[] result = new double[series.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = series[i] / scale;
    }
    return result;
  }

  static boolean isConstant(double[] series) {
    for (double value : series) {
      if (value != series[0]) {
        return false;
      }
    }
    return true;
  }
}
