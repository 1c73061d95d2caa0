package org.tenor.path;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.math.Three;
import org.tenor.statespace.LinearMeasurement;

/**
 * What rows of yields that are linear in several factors x say of them: their density, and its
 * quadratic form, score · x − ½ x′ information x. Other rows' forms come from {@link
 * CellInformation}.
 */
final class RowInformation {
  /** A rough guess of a factor's volatility, per root year. It only shapes approximations. */
  private static final double TYPICAL_VOLATILITY = 0.02;

  private static final double PRESSED_BELOW = 0.005;

  private final Sites sites;
  private final double shrinkage;
  private final double[] gradients;
  private final double[] reduced;
  private final int n;
  private final double[][] information;
  private final double[][] scores;
  private final FactorColumns anchor;
  private final double[][] gradient;
  private final double[] column;
  private final double[] weights;
  private final double[] constants;
  private final double[] x;

  RowInformation(Sites sites, int roots) {
    this.sites = sites;
    n = sites.problem().states();
    shrinkage = 1 / (TYPICAL_VOLATILITY * TYPICAL_VOLATILITY * sites.step() * sites.rowSpacing());
    gradients = new double[n];
    reduced = new double[n * n];
    int rows = sites.rows().length;
    information = Columns.symmetric(n, rows);
    scores = new double[n][rows];
    anchor = new FactorColumns(n, roots, rows);
    gradient = new double[n][rows];
    column = new double[rows];
    int maturities = sites.problem().maturities().length;
    weights = new double[maturities];
    constants = new double[maturities];
    x = new double[n];
  }

  void setErrors(double[] variances) {
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 1 / variances[j];
      constants[j] = Math.log(variances[j]) + 2 * Normal.LOG_ROOT_TWO_PI;
    }
  }

  /** The density of the rows at the sites {@code from} to {@code to}, given their factors. */
  double logDensity(LinearMeasurement pricing, double[] factors, int from, int to) {
    int first = sites.firstRow(from);
    int last = to / sites.rowSpacing();
    int stride = sites.rowSpacing() * n;
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double[] yields = sites.observations().column(j);
      double[] present = sites.observations().present(j);
      double level = pricing.intercept()[j];
      for (int row = first; row <= last; row++) {
        double fit = level + Dense.dot(pricing.loadings(), j * n, factors, row * stride, n);
        sum += present[row] * misfit(j, yields[row] - fit);
      }
    }
    return -0.5 * sum;
  }

  private double misfit(int maturity, double residual) {
    return weights[maturity] * residual * residual + constants[maturity];
  }

  /** Works out every row's form. */
  void linearise(LinearMeasurement pricing) {
    Columns.clear(information, scores);
    for (int j = 0; j < weights.length; j++) {
      double[] present = sites.observations().present(j);
      System.arraycopy(sites.observations().column(j), 0, column, 0, column.length);
      Columns.add(column, -pricing.intercept()[j], present);
      for (int a = 0; a < n; a++) {
        double weight = weights[j] * pricing.loadings()[j * n + a];
        Columns.add(scores[a], weight, column);
        for (int b = 0; b <= a; b++) {
          Columns.add(information[a * n + b], weight * pricing.loadings()[j * n + b], present);
        }
      }
    }
  }

  /** Writes those forms, a message for each row. */
  void write(Message[] out) {
    for (int a = 0; a < n; a++) {
      for (int row = 0; row < out.length; row++) {
        out[row].pull[a] = scores[a][row];
      }
      for (int b = 0; b < n; b++) {
        for (int row = 0; row < out.length; row++) {
          out[row].curvature[a * Three.N + b] = information[a * n + b][row];
        }
      }
    }
  }

  /**
   * Adds the expansion at the terms' anchor: of the cells if they are given, else of the rows,
   * which must have been linearised.
   */
  void expand(BlockTerms terms, @Nullable CellInformation cells) {
    int spacing = sites.rowSpacing();
    int m = anchor.roots();
    anchor.pick(terms.anchor(), 0, spacing);
    if (cells != null) {
      cells.linearise(anchor, information, scores, terms);
    }
    Columns.clear(terms.bend());
    for (int a = 0; a < n; a++) {
      double[] slopes = anchor.slopes()[a];
      System.arraycopy(scores[a], 0, gradient[a], 0, column.length);
      for (int b = 0; b < n; b++) {
        Columns.add(gradient[a], -1, information[a * n + b], anchor.values()[b]);
        if (b <= a) {
          Columns.multiply(column, slopes, anchor.slopes()[b]);
          Columns.addSpaced(terms.own()[a * n + b], spacing, 1, column, information[a * n + b]);
        }
        if (b < m) {
          Columns.addSpaced(terms.bend()[a * m + b], spacing, -1, slopes, information[a * n + b]);
        }
      }
      Columns.addSpaced(terms.pull()[a], spacing, 1, slopes, gradient[a]);
    }
    for (int row = 0; row < column.length && m > 0; row++) {
      if (anchor.values()[terms.order()[row * spacing * n]][row] < PRESSED_BELOW) {
        addPressure(terms, row);
      }
    }
  }

  /**
   * Yields that would have a root below zero press it there, with a curvature that Gauss-Newton
   * misses. The pressure is the gradient that is left once the later factors have given way.
   */
  private void addPressure(BlockTerms terms, int row) {
    int t = row * sites.rowSpacing();
    int site = t * n;
    readInformation(row, reduced);
    for (int a = 0; a < n; a++) {
      gradients[a] = gradient[a][row];
    }
    for (int i = n - 1; i >= 0; i--) {
      int a = terms.order()[site + i];
      double factor = anchor.values()[a][row];
      boolean root = a < terms.steps().length;
      if (root && factor < PRESSED_BELOW && gradients[a] < 0) {
        terms.own()[a * n + a][t] -= 2 * gradients[a];
      }
      double stiffness = root ? 1 / (2 * factor * terms.steps()[a].variance()) : shrinkage;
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
   * Each row's factors, {@code [factor][row]}, by a crude filter: its own least squares, shrunk
   * towards the row before.
   */
  void estimate(double[] first, double[][] out) {
    double[] previous = first.clone();
    double[] inverse = new double[n * n];
    for (int row = 0; row < column.length; row++) {
      double weight = row == 0 ? shrinkage / 1000 : shrinkage;
      // Rows that miss the same cells have the same information.
      if (row < 2 || information[0][row] != information[0][row - 1]) {
        invert(row, weight, inverse);
      }
      for (int a = 0; a < n; a++) {
        x[a] = scores[a][row] + weight * previous[a];
      }
      for (int a = 0; a < n; a++) {
        out[a][row] = previous[a] = Dense.dot(inverse, a * n, x, n);
      }
    }
  }

  private void invert(int row, double ridge, double[] inverse) {
    readInformation(row, inverse);
    for (int a = 0; a < n; a++) {
      inverse[a * n + a] += ridge;
    }
    double[] root = Dense.cholesky(inverse, n);
    for (int a = 0; a < n; a++) {
      Arrays.fill(x, 0);
      x[a] = 1;
      Dense.solveLower(root, x, n);
      Dense.solveTransposed(root, x, n);
      System.arraycopy(x, 0, inverse, a * n, n);
    }
  }

  private void readInformation(int row, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = information[k][row];
    }
  }
}
