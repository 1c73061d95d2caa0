package org.tenor.statespace;

/**
 * A state-space model whose series are seen with independent Gaussian errors.
 *
 * @param errorVariances one for each series; zero for a series that is seen exactly
 */
public record StateSpace(Transition transition, Measurement measurement, double[] errorVariances) {
  /** Whether the Kalman filter is exact for it. */
  public boolean isLinearGaussian() {
    return transition.isConstant() && measurement instanceof LinearMeasurement;
  }
}
