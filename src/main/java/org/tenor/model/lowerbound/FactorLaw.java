package org.tenor.model.lowerbound;

import org.tenor.math.Dense;
import org.tenor.model.gaussian.GaussianParameters;

/**
 * One step of the factors, x′ = intercept + matrix · x + shockRoot · ε: Andreasen and Meldrum's
 * equation 2 or 6. Matrices are flat and row-major.
 *
 * @param step the length of the step in years
 */
record FactorLaw(double[] intercept, double[] matrix, double[] shockRoot, double step) {
  int dimension() {
    return intercept.length;
  }

  double[] covariance() {
    return GaussianParameters.covarianceOf(shockRoot, dimension());
  }

  /** So many steps taken as one. */
  FactorLaw repeated(int count) {
    if (count == 1) {
      return this;
    }
    int n = dimension();
    double[] shock = covariance();
    double[] shift = new double[n];
    double[] power = Dense.identity(n);
    double[] variance = new double[n * n];
    double[] work = new double[n * n];
    for (int i = 0; i < count; i++) {
      Dense.affine(intercept, matrix, shift.clone(), n, shift);
      Dense.multiply(matrix, power.clone(), n, power);
      Dense.addSandwich(shock, matrix, variance, n, work, variance);
    }
    return new FactorLaw(shift, power, Dense.cholesky(variance, n), count * step);
  }

  /** A maturity in steps; one that is a whole number but for rounding is made whole. */
  static double steps(double years, double step) {
    double steps = years / step;
    return Math.abs(steps - Math.rint(steps)) < 1e-9 * steps ? Math.rint(steps) : steps;
  }
}
