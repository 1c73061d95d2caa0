package org.tenor.model.diffusion;

import org.tenor.math.Dense;

/**
 * The affine diffusion dx = (intercept − reversion · x) dt + sigma √S dW, where S is diagonal with
 * S[i] = alpha[i] + beta[i] · x: Sanford and Martin's equations 2 and 3. Time is in years, and
 * matrices are flat and row-major, with row i of beta belonging to shock i.
 */
public record AffineProcess(
    double[] intercept, double[] reversion, double[] sigma, double[] alpha, double[] beta) {

  /** The number of factors. */
  public int dimension() {
    return intercept.length;
  }

  /** S[shock] at x, and zero where x lies outside the state space. */
  public double shockVariance(int shock, double[] x) {
    return Math.max(0, alpha[shock] + Dense.dot(beta, shock * alpha.length, x, alpha.length));
  }

  /** The same shocks with another drift. */
  AffineProcess withDrift(double[] otherIntercept, double[] otherReversion) {
    return new AffineProcess(otherIntercept, otherReversion, sigma, alpha, beta);
  }

  /** Adds scale · sigma diag(constant · alpha + beta x) sigma′ to {@code out}. */
  void addCovariance(double constant, double[] x, double scale, double[] out) {
    int n = dimension();
    for (int shock = 0; shock < n; shock++) {
      double variance = scale * (constant * alpha[shock] + Dense.dot(beta, shock * n, x, n));
      for (int i = 0; i < n && variance != 0; i++) {
        for (int j = 0; j < n; j++) {
          out[i * n + j] += variance * sigma[i * n + shock] * sigma[j * n + shock];
        }
      }
    }
  }

  /** A bound on how fast the drift acts: the largest row sum of the reversion's sizes. */
  double speed() {
    int n = dimension();
    double speed = 0;
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += Math.abs(reversion[i * n + j]);
      }
      speed = Math.max(speed, sum);
    }
    return speed;
  }
}
