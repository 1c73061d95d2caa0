package org.tenor.model.lowerbound;

import org.tenor.math.Dense;

/**
 * The Gaussian law of an affine shadow rate 0, 1, 2, … steps ahead. The arrays are by horizon.
 *
 * @param intercept with the loadings, the mean as a function of today's factors
 * @param loadings flat, a row for each horizon
 * @param convexity what the mean exceeds the unbounded model's forward rate by
 */
record ShadowMoments(double[] intercept, double[] loadings, double[] sd, double[] convexity) {

  static ShadowMoments of(FactorLaw law, Quadric rate, int lastHorizon) {
    int n = law.dimension();
    int count = lastHorizon + 1;
    double[] intercept = new double[count];
    double[] loadings = new double[count * n];
    double[] sd = new double[count];
    double[] convexity = new double[count];
    double[] matrix = law.matrix();
    double[] root = law.shockRoot();
    double[] exposure = new double[n];
    double variance = 0;
    intercept[0] = rate.constant();
    System.arraycopy(rate.linear(), 0, loadings, 0, n);
    for (int h = 1; h < count; h++) {
      int before = (h - 1) * n;
      intercept[h] = intercept[h - 1] + Dense.dot(loadings, before, law.intercept(), n);
      for (int j = 0; j < n; j++) {
        double loading = 0;
        double shock = 0;
        for (int i = 0; i < n; i++) {
          loading += loadings[before + i] * matrix[i * n + j];
          shock += loadings[before + i] * root[i * n + j];
        }
        loadings[h * n + j] = loading;
        variance += shock * shock;
        exposure[j] += shock;
      }
      sd[h] = Math.sqrt(variance);
      convexity[h] = 0.5 * law.step() * Dense.dot(exposure, 0, exposure, n);
    }
    return new ShadowMoments(intercept, loadings, sd, convexity);
  }

  double mean(int horizon, double[] factors) {
    return intercept[horizon]
        + Dense.dot(loadings, horizon * factors.length, factors, factors.length);
  }

  /** Flat, a row for each horizon k: the covariance of the factors and the shadow rate then. */
  double[] covariancesWithFactors(FactorLaw law) {
    int n = law.dimension();
    double[] shock = law.covariance();
    double[] variance = new double[n * n];
    double[] work = new double[n * n];
    double[] rows = new double[loadings.length];
    for (int k = 1; k < sd.length; k++) {
      Dense.addSandwich(shock, law.matrix(), variance, n, work, variance);
      for (int i = 0; i < n; i++) {
        rows[k * n + i] = Dense.dot(variance, i * n, loadings, n);
      }
    }
    return rows;
  }

  /** The correlation of the shadow rates at two horizons, given {@link #covariancesWithFactors}. */
  double correlation(double[] withFactors, int later, int earlier) {
    int n = loadings.length / sd.length;
    double covariance = 0;
    for (int i = 0; i < n; i++) {
      covariance += loadings[(later - earlier) * n + i] * withFactors[earlier * n + i];
    }
    double scale = sd[later] * sd[earlier];
    return scale > 0 ? Math.max(-1, Math.min(1, covariance / scale)) : 0;
  }
}
