package org.tenor.statespace;

/**
 * One step of the state in its first two moments: x′ = intercept + matrix · x + noise. Matrices are
 * flat and row-major.
 */
public interface Transition {
  /** The number of states. */
  int dimension();

  /** Writes the mean and covariance of the state at the first date, before that date is seen. */
  void initial(double[] mean, double[] covariance);

  /** Writes the step's terms as they are at the given state. */
  void linearise(double[] state, double[] intercept, double[] matrix, double[] covariance);

  /** Whether the terms are the same at every state, which makes the filter exact. */
  boolean isConstant();
}
