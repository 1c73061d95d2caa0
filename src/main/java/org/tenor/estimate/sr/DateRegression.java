package org.tenor.estimate.sr;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.statespace.Measurement;

/**
 * One date's least-squares factors, Andreasen and Meldrum's equation 7, by Gauss-Newton steps that
 * are damped when they fail. Missing yields are NaN. It keeps a workspace: one a thread.
 */
final class DateRegression {
  private static final int MOST_STEPS = 40;

  /** A step that promises less than this share of the sum of squares is not taken. */
  private static final double TOLERANCE = 1e-9;

  /** Nor one that promises less than the square of a millionth of a basis point. */
  private static final double NEGLIGIBLE = 1e-20;

  private final Measurement pricing;
  private final int n;
  private final double[] intercept;
  private final double[] loadings;
  private final double[] residuals;
  private final double[] normal;
  private final double[] gradient;

  DateRegression(Measurement pricing, int factors) {
    this.pricing = pricing;
    n = factors;
    intercept = new double[pricing.series()];
    loadings = new double[pricing.series() * n];
    residuals = new double[pricing.series()];
    normal = new double[n * n];
    gradient = new double[n];
  }

  /** Moves the factors to the nearest minimum, and returns the sum of squares there. */
  double solve(double[] yields, double[] factors) {
    double squares = linearise(yields, factors);
    double damping = 0;
    double[] curvature = normal.clone();
    double[] slope = gradient.clone();
    for (int trial = 0; trial < MOST_STEPS && Double.isFinite(squares); trial++) {
      double[] moved = step(curvature, slope, damping);
      if (!(Dense.dot(moved, 0, slope, n) > TOLERANCE * squares + NEGLIGIBLE)) {
        break;
      }
      Arrays.setAll(moved, i -> factors[i] + moved[i]);
      double tried = linearise(yields, moved);
      if (tried < squares) {
        squares = tried;
        damping /= 4;
        System.arraycopy(moved, 0, factors, 0, n);
        System.arraycopy(normal, 0, curvature, 0, n * n);
        System.arraycopy(gradient, 0, slope, 0, n);
      } else {
        damping = Math.max(1e-5, 8 * damping);
      }
    }
    return squares;
  }

  /** Takes the tangent at the factors, and returns the sum of squares there. */
  double linearise(double[] yields, double[] factors) {
    pricing.linearise(factors, intercept, loadings);
    Arrays.fill(normal, 0);
    Arrays.fill(gradient, 0);
    double squares = 0;
    for (int j = 0; j < yields.length; j++) {
      if (Double.isNaN(yields[j])) {
        residuals[j] = 0;
        Arrays.fill(loadings, j * n, (j + 1) * n, 0);
        continue;
      }
      residuals[j] = yields[j] - intercept[j] - Dense.dot(loadings, j * n, factors, n);
      squares += residuals[j] * residuals[j];
      for (int a = 0; a < n; a++) {
        gradient[a] += loadings[j * n + a] * residuals[j];
        for (int b = 0; b <= a; b++) {
          normal[a * n + b] += loadings[j * n + a] * loadings[j * n + b];
        }
      }
    }
    return squares;
  }

  /** The regression as it stood at the last {@link #linearise}. */
  DateTangent tangent(double[] yields) {
    double[] root = Dense.cholesky(normal, n);
    double[] solver = new double[loadings.length];
    double[] column = new double[n];
    for (int j = 0; j < yields.length; j++) {
      System.arraycopy(loadings, j * n, column, 0, n);
      Dense.solveLower(root, column, n);
      Dense.solveTransposed(root, column, n);
      for (int i = 0; i < n; i++) {
        solver[i * yields.length + j] = column[i];
      }
    }
    return new DateTangent(yields, residuals.clone(), loadings.clone(), solver);
  }

  private double[] step(double[] curvature, double[] slope, double damping) {
    double trace = 0;
    for (int i = 0; i < n; i++) {
      trace += curvature[i * n + i];
    }
    double[] damped = curvature.clone();
    for (int i = 0; i < n; i++) {
      damped[i * n + i] += damping * trace;
    }
    double[] root = Dense.cholesky(damped, n);
    double[] step = slope.clone();
    Dense.solveLower(root, step, n);
    Dense.solveTransposed(root, step, n);
    return step;
  }
}
