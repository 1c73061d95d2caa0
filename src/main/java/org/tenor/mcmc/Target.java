package org.tenor.mcmc;

/** A density over unconstrained coordinates, and the point at which a chain stands on it. */
public interface Target {
  /** The current point. The caller does not change it. */
  double[] point();

  /** The log density there, up to a constant. */
  double logDensity();

  /** The log density at a candidate, which the target copies and remembers. */
  double propose(double[] candidate);

  /** Makes the last candidate current. */
  void accept();
}
