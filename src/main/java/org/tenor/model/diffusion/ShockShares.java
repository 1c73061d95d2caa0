package org.tenor.model.diffusion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;

/**
 * How the variance of each shock of A_m(N) depends on the volatility factors: the alpha and beta of
 * Sanford and Martin's equations 22 to 24, scaled to give one at the reference level.
 *
 * <p>The eigenvectors of the symmetric matrix {@code share} are the Gaussian shocks. Its
 * eigenvalues are the log odds of the part of each one's variance that is stochastic, and {@code
 * split} weighs each volatility factor's part against the first one's. No angle or label is a
 * parameter.
 */
final class ShockShares {
  /** Ranges and pricing ask in turn for the same shares, each chain on its own thread. */
  private static final ThreadLocal<ShockShares> LATEST = new ThreadLocal<>();

  private final int m;
  private final double[] share;
  private final double[] split;
  private final double[] rotation;
  private final double[] alpha;
  private final double[] beta;

  private double stretchedAt = Double.NaN;
  private double[] stretch = {};

  /** The matrices are n × n and flat, with {@code share} in the lower triangle. */
  static ShockShares of(int n, int m, double[] share, double[] split) {
    ShockShares known = LATEST.get();
    if (known == null
        || known.m != m
        || !Arrays.equals(known.share, share)
        || !Arrays.equals(known.split, split)) {
      known = new ShockShares(n, m, share, split, AffineForm.REFERENCE);
      LATEST.set(known);
    }
    return known;
  }

  private ShockShares(int n, int m, double[] share, double[] split, double reference) {
    this.m = m;
    this.share = share;
    this.split = split;
    rotation = Dense.identity(n);
    alpha = new double[n];
    beta = new double[n * n];
    Arrays.fill(alpha, m, n, 1);
    for (int i = 0; i < m; i++) {
      beta[i * n + i] = 1 / reference;
    }
    if (m == 0 || m == n || !Arrays.stream(share).allMatch(Double::isFinite)) {
      return;
    }
    SimpleMatrix odds = new SimpleMatrix(n - m, n - m);
    for (int i = m; i < n; i++) {
      for (int j = m; j < n; j++) {
        odds.set(i - m, j - m, share[Math.max(i, j) * n + Math.min(i, j)]);
      }
    }
    SimpleEVD<SimpleMatrix> eigen = odds.eig();
    List<Integer> order =
        IntStream.range(0, n - m)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
            .toList();
    for (int shock = m; shock < n; shock++) {
      SimpleMatrix direction = eigen.getEigenVector(order.get(shock - m));
      for (int i = m; i < n && direction != null; i++) {
        rotation[i * n + shock] = direction.get(i - m);
      }
      alpha[shock] = 1 / (1 + Math.exp(eigen.getEigenvalue(order.get(shock - m)).real));
      double total = 1 + sum(split, shock * n, m);
      for (int j = 0; j < m; j++) {
        double weight = j == 0 ? 1 : split[shock * n + j];
        beta[shock * n + j] = (1 - alpha[shock]) * weight / (total * reference);
      }
    }
  }

  /**
   * The Cholesky factor of the rotated shocks' covariance, with each volatility factor at a level.
   */
  double[] stretch(double level) {
    if (level != stretchedAt) {
      stretch = rootAt(level);
      stretchedAt = level;
    }
    return stretch;
  }

  private double[] rootAt(double level) {
    int n = alpha.length;
    double[] covariance = new double[n * n];
    for (int i = 0; i < n; i++) {
      covariance[i * n + i] = alpha[i] + level * sum(beta, i * n, n);
    }
    Dense.addSandwich(
        new double[n * n], rotation, covariance.clone(), n, new double[n * n], covariance);
    return Dense.cholesky(covariance, n);
  }

  private static double sum(double[] entries, int from, int count) {
    double sum = 0;
    for (int k = from; k < from + count; k++) {
      sum += entries[k];
    }
    return sum;
  }

  double[] rotation() {
    return rotation;
  }

  double[] alpha() {
    return alpha;
  }

  double[] beta() {
    return beta;
  }
}
