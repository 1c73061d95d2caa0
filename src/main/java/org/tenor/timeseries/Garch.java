package org.tenor.timeseries;

import java.util.Arrays;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.math.Range;

/**
 * The GARCH(1,1) model of Bollerslev (1986), h′ = omega + alpha (y − mean)² + beta h, in the units
 * of the series. The first variance is the sample's, and NaN marks a missing value.
 *
 * @param converged whether the search that gave these values reached a maximum
 */
public record Garch(double mean, double omega, double alpha, double beta, boolean converged) {
  private static final Range UNIT = Range.between(0, 1);
  private static final QuasiNewton SEARCH = new QuasiNewton(1e-4, 200);

  /** Gaussian quasi-maximum likelihood with alpha + beta below one. The series must vary. */
  public static Garch fit(double[] series) {
    double mean = Arrays.stream(series).filter(y -> !Double.isNaN(y)).average().orElse(Double.NaN);
    double variance = meanSquare(series, mean);
    if (!(variance > 0)) {
      throw new IllegalArgumentException("a GARCH model needs a series that varies");
    }
    double[] start = {0, Math.log(0.05), UNIT.coordinate(0.95), UNIT.coordinate(0.1)};
    Optimum best =
        SEARCH.maximise(point -> at(point, mean, variance, true).logLikelihood(series), start);
    return at(best.point(), mean, variance, best.converged());
  }

  /** The standard deviation of each value given those before it. */
  public double[] volatilities(double[] series) {
    double[] volatilities = new double[series.length];
    double variance = meanSquare(series, mean);
    for (int t = 0; t < series.length; t++) {
      volatilities[t] = Math.sqrt(variance);
      variance = next(variance, series[t]);
    }
    return volatilities;
  }

  /** The Gaussian log-likelihood of the values that are not missing. */
  public double logLikelihood(double[] series) {
    LogProduct variances = new LogProduct();
    double sum = 0;
    double variance = meanSquare(series, mean);
    for (double value : series) {
      if (!Double.isNaN(value)) {
        variances.times(variance);
        sum -= 0.5 * (value - mean) * (value - mean) / variance + Normal.LOG_ROOT_TWO_PI;
      }
      variance = next(variance, value);
    }
    return sum - 0.5 * variances.log();
  }

  private double next(double variance, double value) {
    double square = Double.isNaN(value) ? variance : (value - mean) * (value - mean);
    return omega + alpha * square + beta * variance;
  }

  /** The coordinates are the mean, omega, alpha + beta, and alpha's share of that sum. */
  private static Garch at(double[] point, double mean, double variance, boolean converged) {
    double persistence = UNIT.value(point[2]);
    double alpha = persistence * UNIT.value(point[3]);
    return new Garch(
        mean + Math.sqrt(variance) * point[0],
        variance * Math.exp(point[1]),
        alpha,
        persistence - alpha,
        converged);
  }

  private static double meanSquare(double[] series, double centre) {
    double sum = 0;
    int count = 0;
    for (double value : series) {
      if (!Double.isNaN(value)) {
        sum += (value - centre) * (value - centre);
        count++;
      }
    }
    return sum / count;
  }
}
