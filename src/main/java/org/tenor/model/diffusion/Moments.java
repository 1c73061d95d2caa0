package org.tenor.model.diffusion;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tenor.math.Dense;

/**
 * The exact mean and flat covariance of an affine diffusion.
 *
 * <p>Brandt and He's appendix diagonalises the reversion matrix. Here the moments' own linear
 * equations, m′ = b − K m and V′ = Ω(m) − K V − V K′, are summed as Taylor series, which also
 * serves repeated and complex roots.
 */
record Moments(double[] mean, double[] covariance) {
  private static final int MOST_PIECES = 1000;

  /**
   * The moments a time after x. They are affine in x: {@code constant} = 1 gives them whole, and 0
   * gives the part that is linear in x.
   */
  static Moments after(AffineProcess process, double[] x, double constant, double time) {
    int n = process.dimension();
    Moments moments = new Moments(x.clone(), new double[n * n]);
    int pieces = (int) Math.min(MOST_PIECES, Math.max(1, Math.ceil(2 * process.speed() * time)));
    for (int piece = 0; piece < pieces; piece++) {
      moments.advance(process, constant, time / pieces);
    }
    return moments;
  }

  /** The stationary moments; NaN if there are none. */
  static Moments stationary(AffineProcess process) {
    int n = process.dimension();
    double[] k = process.reversion();
    double[] mean = solve(k, process.intercept());
    double[] lyapunov = new double[n * n * n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int l = 0; l < n; l++) {
          lyapunov[(i * n + j) * n * n + l * n + j] += k[i * n + l];
          lyapunov[(i * n + j) * n * n + i * n + l] += k[j * n + l];
        }
      }
    }
    double[] shocks = new double[n * n];
    process.addCovariance(1, mean, 1, shocks);
    double[] covariance = solve(lyapunov, shocks);
    // By Lyapunov's theorem, the solution is positive definite only if the drift is stable.
    double[] root = Dense.cholesky(covariance, n);
    for (int i = 0; i < n; i++) {
      if (!(root[i * n + i] > 0 && process.shockVariance(i, mean) > 0)) {
        Arrays.fill(mean, Double.NaN);
        Arrays.fill(covariance, Double.NaN);
      }
    }
    return new Moments(mean, covariance);
  }

  /** Solves a square system; NaN if it is singular. */
  static double[] solve(double[] matrix, double[] right) {
    int n = right.length;
    if (n == 1) {
      return new double[] {right[0] / matrix[0]};
    }
    DMatrixRMaj solution = new DMatrixRMaj(n, 1);
    if (!CommonOps_DDRM.solve(
        new DMatrixRMaj(n, n, true, matrix), DMatrixRMaj.wrap(n, 1, right), solution)) {
      solution.fill(Double.NaN);
    }
    return solution.getData();
  }

  private void advance(AffineProcess process, double constant, double time) {
    int n = mean.length;
    double[] k = process.reversion();
    double[] meanTerm = mean.clone();
    double[] covarianceTerm = covariance.clone();
    double[] pulled = new double[n * n];
    double[] nextMean = new double[n];
    double bound = 1;
    for (int order = 1; order <= 2 || (bound > 1e-15 && order < 30); order++) {
      double scale = time / order;
      double own = order == 1 ? constant : 0;
      Dense.multiply(k, covarianceTerm, n, pulled);
      for (int i = 0; i < n; i++) {
        nextMean[i] = scale * (own * process.intercept()[i] - Dense.dot(k, i * n, meanTerm, n));
        for (int j = 0; j < n; j++) {
          covarianceTerm[i * n + j] = -scale * (pulled[i * n + j] + pulled[j * n + i]);
        }
      }
      process.addCovariance(own, meanTerm, scale, covarianceTerm);
      System.arraycopy(nextMean, 0, meanTerm, 0, n);
      for (int i = 0; i < n; i++) {
        mean[i] += meanTerm[i];
      }
      for (int i = 0; i < n * n; i++) {
        covariance[i] += covarianceTerm[i];
      }
      bound *= order <= 2 ? 1 : 2 * process.speed() * scale;
    }
  }
}
