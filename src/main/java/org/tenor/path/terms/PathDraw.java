package org.tenor.path.terms;

/**
 * Parameter values with a whole path.
 *
 * @param path the states at every site, flat
 */
public record PathDraw(double[] values, double[] path) {
  /** Joins states at the dates by straight lines, over so many steps each. */
  public static PathDraw through(double[] values, double[][] states, int pieces) {
    int n = states[0].length;
    double[] path = new double[((states.length - 1) * pieces + 1) * n];
    for (int k = 0; k < path.length; k++) {
      int site = k / n;
      double before = states[site / pieces][k % n];
      double after = states[(site + pieces - 1) / pieces][k % n];
      path[k] = before + (after - before) * (site % pieces) / pieces;
    }
    return new PathDraw(values, path);
  }
}
