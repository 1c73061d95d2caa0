package org.tenor.timeseries;

import java.util.Arrays;
import org.tenor.base.InputException;
import org.tenor.math.Dense;

/**
 * Least squares of several outcomes on a constant and the same regressors. Data are {@code
 * [row][variable]}, matrices are flat, and moments are divided by the number of rows.
 *
 * @param slopes a row for each outcome
 * @param residualVariances one for each outcome
 */
public record Regression(
    int rows,
    double[] outcomeMean,
    double[] regressorMean,
    double[] regressorCovariance,
    double[] slopes,
    double[] residualVariances) {

  /** Regresses. Throws {@link InputException} if a regressor adds nothing to the others. */
  public static Regression of(double[][] outcomes, double[][] regressors) {
    double[] outcomeMean = mean(outcomes);
    double[] centre = mean(regressors);
    int n = centre.length;
    double[] covariance = moments(regressors, centre, regressors, centre);
    double[] root = Dense.cholesky(covariance, n);
    for (int i = 0; i < n; i++) {
      if (!(root[i * n + i] > 1e-12 * Math.abs(centre[i]))) {
        throw new InputException(
            "the data move in too few independent ways for a regression on %d series: lower"
                + " --factors, or add dates",
            n);
      }
    }
    double[] slopes = moments(outcomes, outcomeMean, regressors, centre);
    double[] variances = new double[outcomeMean.length];
    for (int i = 0; i < variances.length; i++) {
      double[] row = Arrays.copyOfRange(slopes, i * n, (i + 1) * n);
      Dense.solveLower(root, row, n);
      Dense.solveTransposed(root, row, n);
      System.arraycopy(row, 0, slopes, i * n, n);
      double intercept = outcomeMean[i] - Dense.dot(row, 0, centre, n);
      for (int t = 0; t < outcomes.length; t++) {
        double residual = outcomes[t][i] - intercept - Dense.dot(row, 0, regressors[t], n);
        variances[i] += residual * residual / outcomes.length;
      }
    }
    return new Regression(outcomes.length, outcomeMean, centre, covariance, slopes, variances);
  }

  /** Each outcome's constant. */
  public double[] intercept() {
    int n = regressorMean.length;
    double[] intercept = new double[outcomeMean.length];
    Arrays.setAll(intercept, i -> outcomeMean[i] - Dense.dot(slopes, i * n, regressorMean, n));
    return intercept;
  }

  /** For each outcome, by how much other coefficients raise the mean squared residual. */
  public double[] excessSquares(double[] otherIntercept, double[] otherSlopes) {
    int n = regressorMean.length;
    double[] excess = new double[outcomeMean.length];
    double[] gap = new double[n];
    for (int i = 0; i < excess.length; i++) {
      for (int k = 0; k < n; k++) {
        gap[k] = otherSlopes[i * n + k] - slopes[i * n + k];
      }
      double miss =
          otherIntercept[i] + Dense.dot(otherSlopes, i * n, regressorMean, n) - outcomeMean[i];
      excess[i] = miss * miss;
      for (int k = 0; k < n; k++) {
        excess[i] += gap[k] * Dense.dot(regressorCovariance, k * n, gap, n);
      }
    }
    return excess;
  }

  /** Each variable's mean. */
  public static double[] mean(double[][] rows) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += row[i];
      }
    }
    Arrays.setAll(mean, i -> mean[i] / rows.length);
    return mean;
  }

  /** The mean of (a − aCentre)(b − bCentre)′. */
  public static double[] moments(double[][] a, double[] aCentre, double[][] b, double[] bCentre) {
    int n = bCentre.length;
    double[] sums = new double[aCentre.length * n];
    for (int t = 0; t < a.length; t++) {
      for (int i = 0; i < aCentre.length; i++) {
        double deviation = a[t][i] - aCentre[i];
        for (int j = 0; j < n; j++) {
          sums[i * n + j] += deviation * (b[t][j] - bCentre[j]);
        }
      }
    }
    Arrays.setAll(sums, k -> sums[k] / a.length);
    return sums;
  }
}
