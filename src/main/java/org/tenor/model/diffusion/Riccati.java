package org.tenor.model.diffusion;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.statespace.LinearMeasurement;

/**
 * Yield loadings from Sanford and Martin's equations 6, 7 and 10.
 *
 * <p>The equations are quadratic, so their Taylor coefficients follow by a short recurrence. Each
 * step is as long as its last coefficients allow, and every maturity within it is read off the same
 * polynomial. That is many times faster than a general ODE solver at the same accuracy.
 */
final class Riccati {
  private static final int ORDER = 16;
  private static final double TOLERANCE = 1e-12;
  private static final int MOST_STEPS = 2000;

  private final AffineProcess process;
  private final double shift;
  private final double[] delta;
  private final int n;

  /** Coefficient k of B in entries 0 to n − 1 of row k, and of A in entry n. */
  private final double[][] series;

  /** Row i holds the coefficients of (sigma′ B)[i]. */
  private final double[][] exposures;

  private Riccati(AffineProcess process, double shift, double[] delta) {
    this.process = process;
    this.shift = shift;
    this.delta = delta;
    this.n = process.dimension();
    this.series = new double[ORDER + 1][n + 1];
    this.exposures = new double[n][ORDER];
  }

  /**
   * Yields for the short rate shift + delta · x at ascending maturities; NaN where they explode.
   */
  static LinearMeasurement yields(
      AffineProcess process, double shift, double[] delta, double[] maturities) {
    return new Riccati(process, shift, delta).solve(maturities);
  }

  private LinearMeasurement solve(double[] maturities) {
    double[] levels = new double[maturities.length];
    double[] loadings = new double[maturities.length * n];
    Arrays.fill(levels, Double.NaN);
    double time = 0;
    int next = 0;
    for (int steps = 0; next < maturities.length && steps < MOST_STEPS; steps++) {
      double length = expand();
      if (!(length > 1e-6)) {
        break;
      }
      for (; next < maturities.length && maturities[next] <= time + length; next++) {
        double years = maturities[next];
        levels[next] = years == 0 ? shift : -evaluate(n, years - time) / years;
        for (int i = 0; i < n; i++) {
          loadings[next * n + i] = years == 0 ? delta[i] : evaluate(i, years - time) / years;
        }
      }
      for (int i = 0; i <= n; i++) {
        series[0][i] = evaluate(i, length);
      }
      time += length;
    }
    return new LinearMeasurement(levels, loadings);
  }

  /** Fills the series from its first row, and returns how far it can be trusted. */
  private double expand() {
    for (int k = 0; k < ORDER; k++) {
      double[] now = series[k];
      double[] next = series[k + 1];
      next[n] = (k == 0 ? -shift : 0) - Dense.dot(process.intercept(), 0, now, n);
      for (int i = 0; i < n; i++) {
        next[i] = (k == 0 ? delta[i] : 0) - columnDot(process.reversion(), i, now);
      }
      for (int shock = 0; shock < n; shock++) {
        double[] exposure = exposures[shock];
        exposure[k] = columnDot(process.sigma(), shock, now);
        double halfSquare = k % 2 == 0 ? exposure[k / 2] * exposure[k / 2] / 2 : 0;
        for (int j = 0; 2 * j < k; j++) {
          halfSquare += exposure[j] * exposure[k - j];
        }
        next[n] += halfSquare * process.alpha()[shock];
        for (int i = 0; i < n; i++) {
          next[i] -= halfSquare * process.beta()[shock * n + i];
        }
      }
      for (int i = 0; i <= n; i++) {
        next[i] /= k + 1;
      }
    }
    return Math.min(10, Math.min(reach(ORDER), reach(ORDER - 1)));
  }

  private double reach(int k) {
    double size = 0;
    for (int i = 0; i <= n; i++) {
      size = Math.max(size, Math.abs(series[k][i]) / (1 + Math.abs(series[0][i])));
    }
    return Math.pow(TOLERANCE / size, 1.0 / k);
  }

  private double columnDot(double[] matrix, int column, double[] x) {
    double sum = 0;
    for (int row = 0; row < n; row++) {
      sum += matrix[row * n + column] * x[row];
    }
    return sum;
  }

  private double evaluate(int entry, double offset) {
    double sum = 0;
    for (int k = ORDER; k >= 0; k--) {
      sum = sum * offset + series[k][entry];
    }
    return sum;
  }
}
