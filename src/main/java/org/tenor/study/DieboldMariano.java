package org.tenor.study;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.timeseries.LongRunVariance;

/**
 * Diebold and Mariano's test of equal accuracy, with the small-sample factor and the Student law of
 * Harvey, Leybourne and Newbold. Both figures are NaN where there are too few forecasts.
 *
 * @param statistic negative where the first forecast's losses are the smaller
 * @param p two-sided
 */
record DieboldMariano(double statistic, double p) {
  /** From one forecast's losses less the other's, at successive origins so many steps ahead. */
  static DieboldMariano of(double[] differences, int steps) {
    int n = differences.length;
    if (n < 2L * steps + 2) {
      return new DieboldMariano(Double.NaN, Double.NaN);
    }
    // Two Bartlett windows differ by the flat one over the lags at which the errors overlap.
    double tapered = LongRunVariance.of(differences, steps - 1);
    double flat =
        steps == 1
            ? tapered
            : steps * tapered - (steps - 1) * LongRunVariance.of(differences, steps - 2);
    double factor = (n + 1 - 2 * steps + steps * (steps - 1.0) / n) / n;
    double statistic =
        StatUtils.mean(differences) * Math.sqrt(factor * n / (flat > 0 ? flat : tapered));
    return Double.isFinite(statistic)
        ? new DieboldMariano(
            statistic, 2 * new TDistribution(n - 1).cumulativeProbability(-Math.abs(statistic)))
        : new DieboldMariano(Double.NaN, Double.NaN);
  }
}
