package org.tenor.estimate.sml;

import java.util.List;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.StateSpace;

/**
 * The exact joint density of the yields and a path of independent square-root factors: Brandt and
 * He's equations 12, 36 and 37. Paths are laid out as for a {@link Proposal}.
 */
final class PathDensity {
  private final Diffusion law;
  private final List<SquareRootLaw> steps;
  private final int n;
  private final double[][] yields;
  private final double[] levels;
  private final double[] loadings;
  private final double[] precisions;
  private final double constant;

  PathDensity(Diffusion law, StateSpace form, double[][] yields) {
    this.law = law;
    this.steps = law.squareRootLaws();
    this.n = steps.size();
    this.yields = yields;
    this.levels = ((LinearMeasurement) form.measurement()).intercept();
    this.loadings = ((LinearMeasurement) form.measurement()).loadings();
    this.precisions = new double[levels.length];
    double sum = 0;
    for (int j = 0; j < levels.length; j++) {
      precisions[j] = 1 / form.errorVariances()[j];
      double each = 0.5 * Math.log(precisions[j]) - Normal.LOG_ROOT_TWO_PI;
      for (double[] row : yields) {
        sum += Double.isNaN(row[j]) ? 0 : each;
      }
    }
    this.constant = sum;
  }

  Diffusion law() {
    return law;
  }

  double log(double[] roots) {
    double[] x = new double[n];
    double sum = constant;
    for (int i = 0; i < n; i++) {
      x[i] = roots[i] * roots[i];
      sum +=
          Math.log(2 * roots[i])
              + steps.get(i).logDensityOfRoots(roots, i, roots.length - n + i, n);
    }
    sum += law.first().logDensity(x);
    for (int t = 0; t < yields.length; t++) {
      double[] row = yields[t];
      double squares = 0;
      for (int j = 0; j < row.length; j++) {
        double error = row[j] - levels[j];
        for (int i = 0; i < n; i++) {
          error -= loadings[j * n + i] * roots[t * n + i] * roots[t * n + i];
        }
        squares += Double.isNaN(row[j]) ? 0 : error * error * precisions[j];
      }
      sum -= 0.5 * squares;
    }
    return sum;
  }

  /** Adds the slope in x of one date's log density of yields, and minus its second derivative. */
  void addYieldTerms(int date, double[] x, double[] slope, double[] curvature) {
    double[] row = yields[date];
    for (int j = 0; j < row.length; j++) {
      if (!Double.isNaN(row[j])) {
        double error = row[j] - levels[j] - Dense.dot(loadings, j * n, x, n);
        for (int i = 0; i < n; i++) {
          double weight = loadings[j * n + i] * precisions[j];
          slope[i] += weight * error;
          for (int k = 0; k < n; k++) {
            curvature[i * n + k] += weight * loadings[j * n + k];
          }
        }
      }
    }
  }
}
