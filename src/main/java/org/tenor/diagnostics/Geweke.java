package org.tenor.diagnostics;

import java.util.Arrays;

/** Geweke's (1992) z for a chain's first tenth against its last half, as R's coda computes it. */
final class Geweke {
  /** A shorter chain's first tenth has too few draws to give a variance. */
  private static final int LEAST_DRAWS = 40;

  private Geweke() {}

  /** The z of one chain; NaN if it is too short or constant. */
  static double z(double[] chain) {
    int n = chain.length;
    if (n < LEAST_DRAWS) {
      return Double.NaN;
    }
    double[] centred = SeriesSums.centred(chain);
    double[] early = Arrays.copyOfRange(centred, 0, 1 + (n + 8) / 10);
    double[] late = Arrays.copyOfRange(centred, (n - 1) / 2, n);
    return (SeriesSums.mean(early) - SeriesSums.mean(late))
        / Math.sqrt(varianceOfMean(early) + varianceOfMean(late));
  }

  /** From the Yule-Walker autoregression of least AIC, by the Durbin-Levinson recursion. */
  private static double varianceOfMean(double[] window) {
    int n = window.length;
    int highestOrder = Math.min(n - 2, (int) (10 * Math.log10(n)));
    double[] covariances = Autocorrelation.covariances(SeriesSums.centred(window), highestOrder);
    double[] coefficients = new double[highestOrder + 1];
    double innovation = covariances[0];
    double leastAic = n * Math.log(innovation);
    double variance = innovation / (n - 1);
    for (int order = 1; order <= highestOrder && innovation > 0; order++) {
      double partial = covariances[order];
      for (int j = 1; j < order; j++) {
        partial -= coefficients[j] * covariances[order - j];
      }
      partial /= innovation;
      double[] before = coefficients.clone();
      coefficients[order] = partial;
      double gap = 1 - partial;
      for (int j = 1; j < order; j++) {
        coefficients[j] -= partial * before[order - j];
        gap -= coefficients[j];
      }
      innovation *= 1 - partial * partial;
      double aic = n * Math.log(innovation) + 2 * order;
      if (aic < leastAic) {
        leastAic = aic;
        variance = innovation / (n - order - 1) / (gap * gap);
      }
    }
    return variance;
  }
}
