package org.tenor.statespace;

import org.tenor.math.LogProduct;

/**
 * The log-likelihood for one state. Once collapsed to its cross-section, a date takes one update.
 */
final class OneStateFilter {
  /** Below this, a residual's rounding error would show in its square over the variance. */
  private static final double SMALLEST_VARIANCE = 1e-22;

  private OneStateFilter() {}

  static boolean suits(StateSpace model) {
    for (double variance : model.errorVariances()) {
      if (!(variance > SMALLEST_VARIANCE)) {
        return false;
      }
    }
    return model.transition().dimension() == 1 && model.measurement() instanceof LinearMeasurement;
  }

  static double logLikelihood(StateSpace model, Observations data) {
    CrossSections sections = new CrossSections(data.dates());
    sections.set(data, (LinearMeasurement) model.measurement(), model.errorVariances());
    double[] estimates = sections.estimates();
    double[] information = sections.precisions();
    double[] misfits = sections.misfits();
    Transition transition = model.transition();
    double[] state = new double[1];
    double[] intercept = new double[1];
    double[] slope = new double[1];
    double[] noise = new double[1];
    transition.initial(state, noise);
    double mean = state[0];
    double variance = noise[0];
    transition.linearise(state, intercept, slope, noise);
    boolean constant = transition.isConstant();
    LogProduct determinant = new LogProduct();
    double squares = 0;
    for (int t = 0; t < estimates.length; t++) {
      double ratio = 1 + variance * information[t];
      double shrink = 1 / ratio;
      double surprise = estimates[t] - mean;
      squares += misfits[t] + surprise * surprise * information[t] * shrink;
      determinant.times(ratio);
      variance *= shrink;
      mean += variance * (information[t] * surprise);
      if (!constant) {
        state[0] = mean;
        transition.linearise(state, intercept, slope, noise);
      }
      mean = intercept[0] + slope[0] * mean;
      variance = slope[0] * slope[0] * variance + noise[0];
    }
    return -0.5 * (squares + determinant.log());
  }
}
