package org.tenor.model.diffusion;

import org.apache.commons.math3.special.Gamma;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Normal;

/**
 * The law of the factors at the first date, built on their stationary moments: independent gamma
 * volatility factors, and the others normal given them. For independent square-root factors (Brandt
 * and He's equation 31) and for Gaussian ones, that is the stationary law itself.
 */
public final class FirstDate {
  private final Moments moments;
  private final int n;
  private final double[] root;
  private final double[] shapes;
  private final double[] rates;

  FirstDate(Moments moments, int volatilityFactors) {
    this.moments = moments;
    n = moments.mean().length;
    root = Dense.cholesky(moments.covariance(), n);
    shapes = new double[volatilityFactors];
    rates = new double[volatilityFactors];
    for (int i = 0; i < volatilityFactors; i++) {
      rates[i] = moments.mean()[i] / moments.covariance()[i * n + i];
      shapes[i] = moments.mean()[i] * rates[i];
    }
  }

  /** The stationary mean; NaN if the factors have none. */
  public double[] mean() {
    return moments.mean();
  }

  /** The stationary covariance, flat. */
  public double[] covariance() {
    return moments.covariance();
  }

  /** The log density at x, whose volatility factors are positive. */
  public double logDensity(double[] x) {
    double[] shocks = shocks(x);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum +=
          i < shapes.length
              ? shapes[i] * Math.log(rates[i] * x[i])
                  - rates[i] * x[i]
                  - Math.log(x[i])
                  - Gamma.logGamma(shapes[i])
              : -0.5 * shocks[i] * shocks[i] - Math.log(root[i * n + i]) - Normal.LOG_ROOT_TWO_PI;
    }
    return sum;
  }

  Moments moments() {
    return moments;
  }

  double[] draw(Rng rng) {
    double[] x = mean().clone();
    if (Double.isNaN(x[0])) {
      return x;
    }
    for (int i = 0; i < shapes.length; i++) {
      x[i] = rng.gamma(shapes[i]) / rates[i];
    }
    double[] shocks = shocks(x);
    for (int i = shapes.length; i < n; i++) {
      shocks[i] = rng.normal();
      x[i] += Dense.dot(root, i * n, shocks, i + 1);
    }
    return x;
  }

  private double[] shocks(double[] x) {
    double[] shocks = new double[n];
    for (int i = 0; i < n; i++) {
      shocks[i] = x[i] - mean()[i];
    }
    Dense.solveLower(root, shocks, n);
    return shocks;
  }
}
