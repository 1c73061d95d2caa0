package org.tenor.estimate.sml;

/**
 * An importance density for the path at one set of values. Paths are flat, with factor i of date t
 * at {@code t * factors + i}, and hold the factors' square roots.
 */
interface Proposal {
  /**
   * Writes the path that the standard normals lead to, and returns its log density as a path of
   * roots: +∞, which gives it no weight, if it has left the state space.
   */
  double draw(double[] normals, double[] roots);
}
