package org.tenor.statespace;

import org.tenor.base.Rng;
import org.tenor.math.Dense;

/**
 * The states given all the data: their moments (Rauch, Tung and Striebel 1965) and draws of whole
 * paths (Carter and Kohn 1994). Both follow from one backward recursion, x[t] given x[t+1] is
 * normal about offset[t] + gain[t] · x[t+1]. Paths and means are {@code [date][state]}, covariances
 * {@code [date][flat]}.
 */
public final class KalmanSmoother {
  private final int n;
  private final int last;
  private final double[][] filteredMeans;
  private final double[][] filteredCovariances;
  private final double[][] offsets;
  private final double[][] gains;
  private final double[][] spreads;
  private final double[][] roots;
  private final double logLikelihood;

  /** Filters the data, {@code [date][series]} with NaN where missing. */
  public KalmanSmoother(StateSpace model, double[][] data) {
    n = model.transition().dimension();
    last = data.length - 1;
    filteredMeans = new double[data.length][];
    filteredCovariances = new double[data.length][];
    offsets = new double[data.length][];
    gains = new double[data.length][n * n];
    spreads = new double[data.length][];
    roots = new double[data.length][];
    logLikelihood = KalmanFilter.run(model, data, new Recorder());
  }

  /** The filter's log-likelihood. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** The means given the data up to each date. */
  public double[][] filteredMeans() {
    return filteredMeans;
  }

  /** The covariances given the data up to each date. */
  public double[][] filteredCovariances() {
    return filteredCovariances;
  }

  /** The means given all the data. */
  public double[][] means() {
    return path(new double[last + 1][n]);
  }

  /** The covariances given all the data. */
  public double[][] covariances() {
    double[][] covariances = new double[last + 1][n * n];
    covariances[last] = spreads[last].clone();
    double[] work = new double[n * n];
    for (int t = last - 1; t >= 0; t--) {
      Dense.addSandwich(spreads[t], gains[t], covariances[t + 1], n, work, covariances[t]);
    }
    return covariances;
  }

  /** One path, drawn given all the data. */
  public double[][] draw(Rng rng) {
    double[][] shocks = new double[last + 1][n];
    for (double[] shock : shocks) {
      rng.normals(shock);
    }
    return path(shocks);
  }

  /** The path that the given standard normals, {@code [date][state]}, lead to. */
  public double[][] path(double[][] shocks) {
    double[][] path = new double[last + 1][n];
    for (int t = last; t >= 0; t--) {
      double[] next = t == last ? new double[n] : path[t + 1];
      for (int i = 0; i < n; i++) {
        path[t][i] =
            offsets[t][i]
                + Dense.dot(gains[t], i * n, next, n)
                + Dense.dot(roots[t], i * n, shocks[t], i + 1);
      }
    }
    return path;
  }

  /** The log density of the path that zero shocks lead to; others lie half their squares lower. */
  public double logPeakDensity() {
    double sum = 0;
    for (double[] root : roots) {
      sum += Dense.logNormal(root, new double[n], n);
    }
    return sum;
  }

  private final class Recorder implements KalmanFilter.Receiver {
    @Override
    public void filtered(int t, double[] mean, double[] covariance, double term) {
      filteredMeans[t] = mean.clone();
      filteredCovariances[t] = covariance.clone();
      offsets[t] = mean.clone();
      spreads[t] = covariance.clone();
    }

    @Override
    public void stepped(int t, double[] intercept, double[] matrix, double[] noise) {
      if (t < last) {
        conditionOnNext(t, intercept, matrix, noise);
      }
      roots[t] = Dense.cholesky(spreads[t], n);
    }

    private void conditionOnNext(int t, double[] intercept, double[] matrix, double[] noise) {
      double[] cross = new double[n * n];
      double[] predicted = new double[n * n];
      Dense.addSandwich(noise, matrix, filteredCovariances[t], n, cross, predicted);
      double[] lower = Dense.cholesky(predicted, n);
      double[] forecast = new double[n];
      Dense.affine(intercept, matrix, filteredMeans[t], n, forecast);
      double[] row = new double[n];
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
          row[k] = cross[k * n + i];
        }
        Dense.solveLower(lower, row, n);
        Dense.solveTransposed(lower, row, n);
        System.arraycopy(row, 0, gains[t], i * n, n);
        offsets[t][i] -= Dense.dot(row, 0, forecast, n);
        for (int j = 0; j < n; j++) {
          for (int k = 0; k < n; k++) {
            spreads[t][i * n + j] -= row[k] * cross[k * n + j];
          }
        }
      }
    }
  }
}
