package org.tenor.path.terms;

import java.util.Arrays;

/**
 * The factors, flat and site by site, with the derivatives by them. A square-root factor also has
 * its logarithm, which outlives the value's underflow; its two derivatives add up.
 */
final class Path {
  final int sites;
  final double[] values;
  final double[] logs;
  final double[] byValue;
  final double[] byLog;

  Path(int sites, int factors) {
    this.sites = sites;
    values = new double[sites * factors];
    logs = values.clone();
    byValue = values.clone();
    byLog = values.clone();
  }

  void clearDerivatives() {
    Arrays.fill(byValue, 0);
    Arrays.fill(byLog, 0);
  }
}
