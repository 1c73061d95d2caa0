package org.tenor.path;

import org.tenor.math.Columns;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.StateSpace;

/** Anchors an approximation on the Kalman filter's path, with its roots lifted above zero. */
final class FilteredAnchor {
  private final Sites sites;
  private final double[][] byRow;

  FilteredAnchor(Sites sites) {
    this.sites = sites;
    byRow = new double[sites.problem().states()][sites.rows().length];
  }

  void anchor(BlockTerms terms, StateSpace model) {
    int n = byRow.length;
    int roots = terms.steps().length;
    KalmanFilter.run(
        model,
        sites.rows(),
        (row, mean, covariance, term) -> {
          for (int i = 0; i < n; i++) {
            byRow[i][row] = i < roots ? liftedRoot(mean[i], covariance[i * n + i]) : mean[i];
          }
        });
    for (int i = 0; i < n; i++) {
      Columns.interpolate(terms.anchor()[i], byRow[i], sites.rowSpacing());
    }
    terms.orderRootsByAnchor();
  }

  private static double liftedRoot(double mean, double variance) {
    return Math.sqrt((mean + Math.sqrt(mean * mean + variance)) / 2);
  }
}
