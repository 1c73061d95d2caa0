package org.tenor.mcmc;

/** A log density over unconstrained coordinates, with its gradient. */
@FunctionalInterface
public interface Differentiable {
  /**
   * Writes the gradient at a point, and returns the log density up to a constant. Where that is not
   * finite, the gradient is not read.
   */
  double logDensity(double[] point, double[] gradient);

  /**
   * Whether the last point lies where the target has mass. A density that goes on smoothly beyond a
   * wall lets a trajectory pass through it and come back, and no point out there is chosen.
   */
  default boolean admits() {
    return true;
  }
}
