package org.tenor.model.gaussian;

import java.util.Arrays;
import org.tenor.math.Dense;

/**
 * The parameters of {@link GaussianSpecification}, and their places in an array of values: {@code
 * lambda_q}, the lower triangle of {@code sigma} by rows, {@code k_inf}, {@code phi} by rows and
 * {@code mu}. All are per step, for yields in decimals per year.
 *
 * @param sigma the lower Cholesky factor of the portfolios' shocks, flat and square
 */
public record GaussianParameters(
    double[] lambdaQ, double[] sigma, double kInf, double[] phi, double[] mu) {

  /** Reads the values of an n-factor model. */
  public static GaussianParameters of(double[] values, int n) {
    int phiAt = pricingCount(n);
    return new GaussianParameters(
        Arrays.copyOf(values, n),
        unpackLower(values, n, n),
        values[phiAt - 1],
        Arrays.copyOfRange(values, phiAt, phiAt + n * n),
        Arrays.copyOfRange(values, phiAt + n * n, phiAt + n * n + n));
  }

  /** How many values come before {@code phi}: those that bond prices depend on. */
  public static int pricingCount(int n) {
    return n + n * (n + 1) / 2 + 1;
  }

  /** The square matrix whose lower triangle stands, by rows, from the given place on. */
  public static double[] unpackLower(double[] values, int from, int n) {
    double[] lower = new double[n * n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(values, from + i * (i + 1) / 2, lower, i * n, i + 1);
    }
    return lower;
  }

  /** A square matrix's lower triangle, by rows. */
  public static double[] packLower(double[] matrix, int n) {
    double[] packed = new double[n * (n + 1) / 2];
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix, i * n, packed, i * (i + 1) / 2, i + 1);
    }
    return packed;
  }

  /** The covariance that has the given Cholesky factor. */
  public static double[] covarianceOf(double[] lower, int n) {
    double[] covariance = new double[n * n];
    Dense.multiply(lower, Dense.transpose(lower, n), n, covariance);
    return covariance;
  }

  /** The array of values. */
  public double[] values() {
    return Dense.flatten(new double[][] {lambdaQ, packLower(sigma, mu.length), {kInf}, phi, mu});
  }

  /** The covariance of the portfolios' shocks, flat. */
  public double[] covariance() {
    return covarianceOf(sigma, mu.length);
  }

  /** The short rate's risk-neutral mean; NaN if the first root leaves it none. */
  public double rInf() {
    return lambdaQ[0] < 1 ? kInf / (1 - lambdaQ[0]) : Double.NaN;
  }
}
