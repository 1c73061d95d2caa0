package org.tenor.posterior.path;

import java.util.Arrays;
import org.tenor.math.Normal;
import org.tenor.statespace.LinearMeasurement;

/**
 * What each row of yields says of a single factor x: its log density is a constant less ½ precision
 * · (x − estimate)². Yields are held by maturity, so that the JIT vectorises the loops.
 */
final class CrossSections {
  private final Grid grid;
  private final double[] precisions;
  private final double[] estimates;

  /** Minus twice the constant. */
  private final double[] misfits;

  CrossSections(Grid grid) {
    this.grid = grid;
    int rows = grid.rows().length;
    precisions = new double[rows];
    estimates = new double[rows];
    misfits = new double[rows];
  }

  double[] precisions() {
    return precisions;
  }

  double[] estimates() {
    return estimates;
  }

  void set(LinearMeasurement pricing, double[] errorVariances) {
    Arrays.fill(precisions, 0);
    Arrays.fill(estimates, 0);
    Arrays.fill(misfits, 0);
    for (int j = 0; j < errorVariances.length; j++) {
      double slope = pricing.loadings()[j];
      accumulate(
          grid.column(j),
          grid.present(j),
          pricing.intercept()[j],
          slope,
          slope / errorVariances[j]);
    }
    for (int row = 0; row < estimates.length; row++) {
      estimates[row] /= precisions[row] + Double.MIN_NORMAL;
    }
    for (int j = 0; j < errorVariances.length; j++) {
      addMisfit(
          grid.column(j),
          grid.present(j),
          pricing.intercept()[j],
          pricing.loadings()[j],
          1 / errorVariances[j],
          Math.log(errorVariances[j]) + 2 * Normal.LOG_ROOT_TWO_PI);
    }
  }

  /** The log density of the rows at the sites, for a path of square roots. */
  double logDensity(double[] roots, int from, int to) {
    int spacing = grid.rowSpacing();
    int last = to / spacing;
    double[] estimate = estimates;
    double[] precision = precisions;
    double[] misfit = misfits;
    double constants = 0;
    double squares = 0;
    for (int row = grid.firstRow(from); row <= last; row++) {
      double root = spacing == 1 ? roots[row] : roots[row * spacing];
      double gap = root * root - estimate[row];
      constants += misfit[row];
      squares += precision[row] * gap * gap;
    }
    return -0.5 * (constants + squares);
  }

  private void accumulate(
      double[] yields, double[] seen, double level, double slope, double weight) {
    double[] precision = precisions;
    double[] estimate = estimates;
    double information = weight * slope;
    for (int row = 0; row < yields.length; row++) {
      precision[row] += seen[row] * information;
      estimate[row] += seen[row] * weight * (yields[row] - level);
    }
  }

  private void addMisfit(
      double[] yields, double[] seen, double level, double slope, double weight, double constant) {
    double[] misfit = misfits;
    double[] estimate = estimates;
    for (int row = 0; row < yields.length; row++) {
      double residual = yields[row] - level - slope * estimate[row];
      misfit[row] += seen[row] * (weight * residual * residual + constant);
    }
  }
}
