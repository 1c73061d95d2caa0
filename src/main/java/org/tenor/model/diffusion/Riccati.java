package org.tenor.model.diffusion;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.math.Three;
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
    this.exposures = new double[Math.max(3, n)][ORDER];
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
    if (n == 2 || n == 3) {
      recurInRegisters();
    } else {
      recur();
    }
    return Math.min(10, Math.min(reach(ORDER), reach(ORDER - 1)));
  }

  private void recur() {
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
  }

  /** The same for three factors, or two and an idle third, without the short loops. */
  private void recurInRegisters() {
    double[] drift = padded(process.intercept());
    double[] alpha = padded(process.alpha());
    double[] pull = paddedMatrix(process.reversion());
    double[] sigma = paddedMatrix(process.sigma());
    double[] beta = paddedMatrix(process.beta());
    double[] first = padded(delta);
    double[] e0 = exposures[0];
    double[] e1 = exposures[1];
    double[] e2 = exposures[2];
    double b0 = series[0][0];
    double b1 = series[0][1];
    double b2 = n == 3 ? series[0][2] : 0;
    for (int k = 0; k < ORDER; k++) {
      e0[k] = sigma[0] * b0 + sigma[3] * b1 + sigma[6] * b2;
      e1[k] = sigma[1] * b0 + sigma[4] * b1 + sigma[7] * b2;
      e2[k] = sigma[2] * b0 + sigma[5] * b1 + sigma[8] * b2;
      double h0 = k % 2 == 0 ? e0[k / 2] * e0[k / 2] / 2 : 0;
      double h1 = k % 2 == 0 ? e1[k / 2] * e1[k / 2] / 2 : 0;
      double h2 = k % 2 == 0 ? e2[k / 2] * e2[k / 2] / 2 : 0;
      for (int j = 0; 2 * j < k; j++) {
        h0 += e0[j] * e0[k - j];
        h1 += e1[j] * e1[k - j];
        h2 += e2[j] * e2[k - j];
      }
      double a = (k == 0 ? -shift : 0) - (drift[0] * b0 + drift[1] * b1 + drift[2] * b2);
      double c0 = (k == 0 ? first[0] : 0) - (pull[0] * b0 + pull[3] * b1 + pull[6] * b2);
      double c1 = (k == 0 ? first[1] : 0) - (pull[1] * b0 + pull[4] * b1 + pull[7] * b2);
      double c2 = (k == 0 ? first[2] : 0) - (pull[2] * b0 + pull[5] * b1 + pull[8] * b2);
      double[] next = series[k + 1];
      next[0] = b0 = (c0 - h0 * beta[0] - h1 * beta[3] - h2 * beta[6]) / (k + 1);
      next[1] = b1 = (c1 - h0 * beta[1] - h1 * beta[4] - h2 * beta[7]) / (k + 1);
      next[2] = b2 = (c2 - h0 * beta[2] - h1 * beta[5] - h2 * beta[8]) / (k + 1);
      next[n] = (a + h0 * alpha[0] + h1 * alpha[1] + h2 * alpha[2]) / (k + 1);
    }
  }

  private double[] padded(double[] vector) {
    return n == 3 ? vector : Arrays.copyOf(vector, 3);
  }

  private double[] paddedMatrix(double[] m) {
    return n == 3 ? m : Three.padded(m, n, 0);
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
