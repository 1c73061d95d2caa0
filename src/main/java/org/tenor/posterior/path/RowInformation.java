package org.tenor.posterior.path;

import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * What the rows of yields say of several factors x: their exact density, and its quadratic form,
 * score · x − ½ x′ information x, which for a nonlinear model is that of a tangent.
 */
final class RowInformation {
  /** A rough guess of a factor's volatility, per root year. It only shapes approximations. */
  private static final double TYPICAL_VOLATILITY = 0.02;

  private static final double PRESSED_BELOW = 0.005;

  private final Grid grid;
  private final double shrinkage;
  private final double[] gradients;
  private final double[] reduced;
  private final int n;
  private final double[] information;
  private final double[] scores;
  private final double[] levels;
  private final double[] loadings;
  private final double[] weights;
  private final double[] constants;
  private final double[] fitted;

  RowInformation(Grid grid) {
    this.grid = grid;
    n = grid.problem().model().factors();
    shrinkage = 1 / (TYPICAL_VOLATILITY * TYPICAL_VOLATILITY * grid.step() * grid.rowSpacing());
    gradients = new double[n];
    reduced = new double[n * n];
    int maturities = grid.problem().maturities().length;
    information = new double[grid.rows().length * n * n];
    scores = new double[grid.rows().length * n];
    levels = new double[maturities];
    loadings = new double[maturities * n];
    weights = new double[maturities];
    constants = new double[maturities];
    fitted = new double[maturities];
  }

  void setErrors(double[] variances) {
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 1 / variances[j];
      constants[j] = Math.log(variances[j]) + 2 * Normal.LOG_ROOT_TWO_PI;
    }
  }

  double logDensity(Measurement pricing, int row, double[] factors) {
    double[] yields = grid.rows()[row];
    pricing.values(factors, fitted);
    double sum = 0;
    for (int j = 0; j < yields.length; j++) {
      double residual = yields[j] - fitted[j];
      sum += Double.isNaN(yields[j]) ? 0 : weights[j] * residual * residual + constants[j];
    }
    return -0.5 * sum;
  }

  /** Works out every row's form. Rows that miss the same cells share their information. */
  void linearise(LinearMeasurement pricing) {
    pricing.linearise(fitted, levels, loadings);
    double[][] rows = grid.rows();
    for (int row = 0; row < rows.length; row++) {
      if (row > 0 && missSameCells(rows[row], rows[row - 1])) {
        System.arraycopy(information, (row - 1) * n * n, information, row * n * n, n * n);
      } else {
        sumInformation(row);
      }
      sumScore(row);
    }
  }

  /** Works out one row's form from the tangent at the given factors. */
  void linearise(Measurement pricing, int row, double[] factors) {
    pricing.linearise(factors, levels, loadings);
    sumInformation(row);
    sumScore(row);
  }

  /** Adds a row's expansion at its site, where the anchor holds the given factors. */
  void expand(BlockTerms terms, int row, double[] factors, int volatilityFactors) {
    int site = row * grid.rowSpacing() * n;
    for (int a = 0; a < n; a++) {
      int entry = (row * n + a) * n;
      double gradient = scores[row * n + a] - Dense.dot(information, entry, factors, n);
      double slope = a < volatilityFactors ? 2 * terms.anchor()[site + a] : 1;
      terms.pull()[site + a] += slope * gradient;
      for (int b = 0; b <= a; b++) {
        double other = b < volatilityFactors ? 2 * terms.anchor()[site + b] : 1;
        terms.own()[(site + a) * n + b] += slope * other * information[entry + b];
      }
      for (int b = 0; b < volatilityFactors; b++) {
        terms.bend()[(site + a) * n + b] = -slope * information[entry + b];
      }
      gradients[a] = gradient;
    }
    if (volatilityFactors > 0 && factors[terms.order()[site]] < PRESSED_BELOW) {
      addPressure(terms, row, factors);
    }
  }

  /**
   * Yields that would have a root below zero press it there, with a curvature that Gauss-Newton
   * misses. The pressure is the gradient that is left once the later factors have given way.
   */
  private void addPressure(BlockTerms terms, int row, double[] factors) {
    int site = row * grid.rowSpacing() * n;
    System.arraycopy(information, row * n * n, reduced, 0, n * n);
    for (int i = n - 1; i >= 0; i--) {
      int a = terms.order()[site + i];
      boolean root = a < terms.steps().length;
      if (root && factors[a] < PRESSED_BELOW && gradients[a] < 0) {
        terms.own()[(site + a) * n + a] -= 2 * gradients[a];
      }
      double stiffness = root ? 1 / (2 * factors[a] * terms.steps()[a].variance()) : shrinkage;
      for (int j = 0; j < i; j++) {
        int b = terms.order()[site + j];
        double share = reduced[b * n + a] / (reduced[a * n + a] + stiffness);
        gradients[b] -= share * gradients[a];
        for (int c = 0; c < n; c++) {
          reduced[b * n + c] -= share * reduced[a * n + c];
        }
      }
    }
  }

  /**
   * Each row's factors, {@code [row * n + factor]}, by a crude filter: its own least squares,
   * shrunk towards the row before.
   */
  void estimate(double[] first, double[] out) {
    double[] previous = first.clone();
    double[] matrix = new double[n * n];
    double[] root = matrix;
    for (int row = 0; row * n < out.length; row++) {
      double weight = row == 0 ? shrinkage / 1000 : shrinkage;
      if (row < 2 || !missSameCells(grid.rows()[row], grid.rows()[row - 1])) {
        System.arraycopy(information, row * n * n, matrix, 0, n * n);
        for (int a = 0; a < n; a++) {
          matrix[a * n + a] += weight;
        }
        root = Dense.cholesky(matrix, n);
      }
      for (int a = 0; a < n; a++) {
        previous[a] = scores[row * n + a] + weight * previous[a];
      }
      Dense.solveLower(root, previous, n);
      Dense.solveTransposed(root, previous, n);
      System.arraycopy(previous, 0, out, row * n, n);
    }
  }

  private void sumInformation(int row) {
    double[] yields = grid.rows()[row];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int j = 0; j < yields.length; j++) {
          sum +=
              Double.isNaN(yields[j]) ? 0 : weights[j] * loadings[j * n + a] * loadings[j * n + b];
        }
        information[(row * n + a) * n + b] = sum;
        information[(row * n + b) * n + a] = sum;
      }
    }
  }

  private void sumScore(int row) {
    double[] yields = grid.rows()[row];
    for (int a = 0; a < n; a++) {
      double sum = 0;
      for (int j = 0; j < yields.length; j++) {
        sum +=
            Double.isNaN(yields[j])
                ? 0
                : weights[j] * loadings[j * n + a] * (yields[j] - levels[j]);
      }
      scores[row * n + a] = sum;
    }
  }

  private static boolean missSameCells(double[] one, double[] other) {
    for (int j = 0; j < one.length; j++) {
      if (Double.isNaN(one[j]) != Double.isNaN(other[j])) {
        return false;
      }
    }
    return true;
  }
}
