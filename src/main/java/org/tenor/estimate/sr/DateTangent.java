package org.tenor.estimate.sr;

import org.tenor.math.Dense;

/**
 * One date's regression, linearised at its solution. Where a yield is missing it is NaN, and its
 * entries in the other arrays are zero.
 *
 * @param loadings J, the yields' derivatives in the factors: flat, a row for each maturity
 * @param solver (J′J)⁻¹J′: flat, a row for each factor
 */
record DateTangent(double[] yields, double[] residuals, double[] loadings, double[] solver) {
  int factors() {
    return loadings.length / yields.length;
  }

  /** The observed yields less the factors. */
  int degreesOfFreedom() {
    int count = -factors();
    for (double yield : yields) {
      count += Double.isNaN(yield) ? 0 : 1;
    }
    return count;
  }

  double squares() {
    return Dense.dot(residuals, 0, residuals, residuals.length);
  }

  /** The share of a change in one yield that the fitted yield follows. */
  double leverage(int maturity) {
    double sum = 0;
    for (int i = 0; i < factors(); i++) {
      sum += loadings[maturity * factors() + i] * solver[i * yields.length + maturity];
    }
    return sum;
  }

  /** Returns the factors' response to a change in the yields, and leaves what they cannot fit. */
  double[] absorb(double[] change) {
    int n = factors();
    for (int j = 0; j < change.length; j++) {
      change[j] = Double.isNaN(yields[j]) ? 0 : change[j];
    }
    double[] response = new double[n];
    for (int i = 0; i < n; i++) {
      response[i] = Dense.dot(solver, i * change.length, change, change.length);
    }
    for (int j = 0; j < change.length; j++) {
      change[j] -= Dense.dot(loadings, j * n, response, n);
    }
    return response;
  }
}
