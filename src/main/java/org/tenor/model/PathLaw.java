package org.tenor.model;

import java.util.Arrays;
import java.util.Optional;
import org.tenor.math.Dense;

/**
 * The density of the factors' path. A path is flat, site by site, and holds a volatility factor as
 * its square root, where the diffusion is constant; densities are of the path as it is held.
 */
public interface PathLaw {
  /** The mean of the factors at the first site; NaN if the values leave them no law. */
  double[] firstMean();

  /** Their covariance, flat. */
  double[] firstCovariance();

  /** The log density of the first site; by default a normal one. */
  default double logFirst(double[] path) {
    int n = firstMean().length;
    double[] gap = new double[n];
    Arrays.setAll(gap, i -> path[i] - firstMean()[i]);
    return Dense.logNormal(Dense.cholesky(firstCovariance(), n), gap, n);
  }

  /** The log density of the sites after {@code start} up to {@code end}; x is room for a path. */
  double logSteps(double[] path, int start, int end, double[] x);

  /** The terms that involve the sites {@code from} to {@code to}, of a path that ends at last. */
  default double logAround(double[] path, int from, int to, int last, double[] x) {
    return (from == 0 ? logFirst(path) : 0)
        + logSteps(path, Math.max(from - 1, 0), Math.min(to + 1, last), x);
  }

  /** A step as independent normal shocks: exact for Gaussian factors, and Euler's for others. */
  Shocks shocks();

  /** The random scale that a step's shocks share, if they have one. */
  default Optional<ShockScale> scale() {
    return Optional.empty();
  }

  /** A Gaussian stand-in for a volatility factor's step. */
  default RootStep rootStep(int factor) {
    throw new IllegalArgumentException("the law has no volatility factor");
  }
}
