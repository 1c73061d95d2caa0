package org.tenor.report;

import java.util.Arrays;

/**
 * The density of some draws in bins of equal width, from {@code low} to {@code high}. Far tails are
 * left out, so that a few wild draws do not squeeze the rest into one bin.
 */
public record Histogram(double low, double high, double[] densities) {
  private static final double TAIL = 0.002;
  private static final double MOST_QUARTILE_RANGES = 6;

  /** The histogram of those draws that are finite. */
  public static Histogram of(double[] draws) {
    double[] sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    if (n == 0) {
      return new Histogram(0, 1, new double[1]);
    }
    double middle = sorted[3 * n / 4] - sorted[n / 4];
    double reach = middle > 0 ? MOST_QUARTILE_RANGES * middle : Double.POSITIVE_INFINITY;
    int cut = (int) (TAIL * n);
    Scale range =
        Scale.around(
            Math.max(sorted[cut], sorted[n / 2] - reach),
            Math.min(sorted[n - 1 - cut], sorted[n / 2] + reach),
            0);
    double[] densities = new double[Math.max(5, Math.min(32, (int) Math.sqrt(n)))];
    double each = densities.length / (n * (range.high() - range.low()));
    for (double draw : sorted) {
      double share = range.share(draw);
      if (share >= 0 && share <= 1) {
        densities[Math.min(densities.length - 1, (int) (share * densities.length))] += each;
      }
    }
    return new Histogram(range.low(), range.high(), densities);
  }

  /** The highest density. */
  public double peak() {
    return Arrays.stream(densities).max().orElseThrow();
  }

  double[] outlineX() {
    double[] x = new double[2 * densities.length + 2];
    Arrays.setAll(x, i -> low + (high - low) * Math.floorDiv(i, 2) / densities.length);
    return x;
  }

  double[] outlineY() {
    double[] y = new double[2 * densities.length + 2];
    Arrays.setAll(y, i -> i == 0 || i == y.length - 1 ? 0 : densities[(i - 1) / 2]);
    return y;
  }
}
