package org.tenor.timeseries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.math.Dense;
import org.tenor.math.Rows;

/**
 * A first-order vector autoregression, x′ = intercept + matrix · x + shock, together with the
 * series that it describes (Bauer, Rudebusch and Wu 2012, equation 1). Matrices are flat, with a
 * row for each equation. It is immutable: do not change the arrays that it hands out.
 */
public final class Var {
  private final Sample sample;
  private final double[] intercept;
  private final double[] matrix;

  /** Each regression row's regressors and outcomes, and the mean over all complete dates. */
  private record Sample(double[][] before, double[][] after, double[][] dates, double[] mean) {}

  private Var(Sample sample, double[] intercept, double[] matrix) {
    this.sample = sample;
    this.intercept = intercept;
    this.matrix = matrix;
  }

  /**
   * The least-squares estimate from {@code series[date][variable]}. A date that holds a NaN is
   * missing, and the steps into it and out of it are left out.
   */
  public static Var fit(double[][] series) {
    int[] steps =
        IntStream.range(1, series.length)
            .filter(t -> isComplete(series[t - 1]) && isComplete(series[t]))
            .toArray();
    int n = series.length == 0 ? 1 : series[0].length;
    if (steps.length < 2 * n + 2) {
      throw new InputException(
          "too few dates: an autoregression of %d series needs %d pairs of successive dates, and"
              + " the data have %d",
          n, 2 * n + 2, steps.length);
    }
    double[][] before = Arrays.stream(steps).mapToObj(t -> series[t - 1]).toArray(double[][]::new);
    double[][] after = Rows.pick(series, steps);
    double[][] dates = Arrays.stream(series).filter(Var::isComplete).toArray(double[][]::new);
    Regression regression = Regression.of(after, before);
    return new Var(
        new Sample(before, after, dates, Rows.mean(dates)),
        regression.intercept(),
        regression.slopes());
  }

  /** The same series under other coefficients. */
  public Var with(double[] otherIntercept, double[] otherMatrix) {
    return new Var(sample, otherIntercept.clone(), otherMatrix.clone());
  }

  /** The same series under another matrix, with the intercept that keeps the sample's mean. */
  public Var withMatrix(double[] otherMatrix) {
    int n = dimension();
    double[] centred = new double[n];
    Arrays.setAll(centred, i -> mean()[i] - Dense.dot(otherMatrix, i * n, mean(), n));
    return with(centred, otherMatrix);
  }

  /** The number of series. */
  public int dimension() {
    return intercept.length;
  }

  /** The number of regression rows: one fewer than the dates, if none is missing. */
  public int rows() {
    return sample.before().length;
  }

  /** The intercept. */
  public double[] intercept() {
    return intercept;
  }

  /** The matrix. */
  public double[] matrix() {
    return matrix;
  }

  /** The series' sample mean. */
  public double[] mean() {
    return sample.mean();
  }

  /** The largest modulus of the matrix's eigenvalues. */
  public double maxEigenvalue() {
    return Persistence.maxEigenvalue(matrix, dimension());
  }

  /** The residuals under these coefficients, {@code [row][variable]}. */
  public double[][] residuals() {
    int n = dimension();
    double[][] residuals = new double[rows()][n];
    for (int t = 0; t < residuals.length; t++) {
      Dense.affine(intercept, matrix, sample.before()[t], n, residuals[t]);
      for (int i = 0; i < n; i++) {
        residuals[t][i] = sample.after()[t][i] - residuals[t][i];
      }
    }
    return residuals;
  }

  /** The residuals' mean square, which is the shocks' covariance by maximum likelihood. */
  public double[] covariance() {
    return Rows.meanSquare(residuals());
  }

  /**
   * The covariance of the coefficients by the usual formula of least squares, for the given
   * covariance of the shocks. The order is the intercept, and then the matrix row by row.
   */
  public SimpleMatrix coefficientCovariance(double[] shocks) {
    int n = dimension();
    double[] centre = Rows.mean(sample.before());
    SimpleMatrix slopes = Dense.square(Rows.covariance(sample.before())).invert();
    SimpleMatrix lever = slopes.mult(new SimpleMatrix(centre));
    SimpleMatrix omega = Dense.square(shocks).divide(rows());
    SimpleMatrix cross = omega.kron(lever.negative());
    SimpleMatrix covariance = new SimpleMatrix(n + n * n, n + n * n);
    covariance.insertIntoThis(0, 0, omega.scale(1 + lever.dot(new SimpleMatrix(centre))));
    covariance.insertIntoThis(n, 0, cross);
    covariance.insertIntoThis(0, n, cross.transpose());
    covariance.insertIntoThis(n, n, omega.kron(slopes));
    return covariance;
  }

  /** The same covariance, in the same order, for shocks that may be correlated over time. */
  public SimpleMatrix persistingCoefficientCovariance() {
    int n = dimension();
    double[] centre = Rows.mean(sample.before());
    double[] inverse = Dense.inverse(Rows.covariance(sample.before()), n);
    double[][] residuals = residuals();
    // Each row's part of the coefficients' error.
    SimpleMatrix pulls = new SimpleMatrix(rows(), n + n * n);
    for (int t = 0; t < rows(); t++) {
      double[] lever =
          Dense.affine(new double[n], inverse, Dense.plus(sample.before()[t], -1, centre));
      for (int i = 0; i < n; i++) {
        double shock = residuals[t][i] / rows();
        pulls.set(t, i, shock * (1 - Dense.dot(lever, 0, centre, n)));
        for (int j = 0; j < n; j++) {
          pulls.set(t, n + i * n + j, shock * lever[j]);
        }
      }
    }
    return LongRunVariance.ofSum(pulls);
  }

  /** Each regression row's earlier date, {@code [row][variable]}. */
  public double[][] regressors() {
    return sample.before();
  }

  /** Each regression row's later date, {@code [row][variable]}. */
  public double[][] outcomes() {
    return sample.after();
  }

  /** The complete dates, {@code [date][variable]}. */
  double[][] dates() {
    return sample.dates();
  }

  private static boolean isComplete(double[] date) {
    return !Double.isNaN(Dense.dot(date, 0, date, date.length));
  }
}
