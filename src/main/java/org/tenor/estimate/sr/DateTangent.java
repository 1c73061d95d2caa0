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

  /** (J′J)⁻¹, flat. */
  double[] inverse() {
    int n = factors();
    double[] inverse = new double[n * n];
    for (int k = 0; k < inverse.length; k++) {
      for (int j = 0; j < yields.length; j++) {
        inverse[k] += solver[(k / n) * yields.length + j] * solver[(k % n) * yields.length + j];
      }
    }
    return inverse;
  }

  /** The factors' summed variance for pricing errors of variance one; infinite if J lacks rank. */
  double vagueness() {
    double rank = 0;
    for (int j = 0; j < yields.length; j++) {
      rank += leverage(j);
    }
    return rank > factors() - 0.5
        ? Dense.dot(solver, 0, solver, solver.length)
        : Double.POSITIVE_INFINITY;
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
