package org.tenor.path;

import org.tenor.model.TermStructure;
import org.tenor.statespace.Measurement;

/**
 * A workspace for the latent path at one set of parameter values. Densities are of the path as it
 * is held, roots and all. Ranges of sites include both ends.
 */
public interface PathModel {
  /** Moves to other values; false if the model has no law there. */
  boolean set(double[] values);

  /** The model at the current values. */
  TermStructure curve();

  /** The panel's yields as a function of the factors. */
  Measurement pricing();

  /** The terms of the path's own density that involve the sites: equation 46. */
  double logDynamics(double[] path, int from, int to);

  /** The density of the yields at the sites: equation 45. */
  double logMeasurement(double[] path, int from, int to);

  /** All the terms of the joint density of yields and path that involve the sites. */
  default double logDensity(double[] path, int from, int to) {
    return logDynamics(path, from, to) + logMeasurement(path, from, to);
  }

  /**
   * The Gaussian approximation of the whole path. It is a function of the values and the data
   * alone, never of a chain's path, so a move built on it is exact however rough it is.
   */
  PathNormal approximation();

  /** That approximation of the sites given the rest of the path; valid until the next call. */
  PathNormal approximation(double[] path, int from, int to);

  /** Writes the factors at a site. */
  void factors(double[] path, int site, double[] out);
}
