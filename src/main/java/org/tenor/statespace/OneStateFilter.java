package org.tenor.statespace;

import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * The log-likelihood for one state, with each date's series first collapsed to their weighted
 * least-squares estimate of it (Jungbacker and Koopman 2015). A date then takes one update.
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

  static double logLikelihood(StateSpace model, double[][] data) {
    double[] levels = ((LinearMeasurement) model.measurement()).intercept();
    double[] loadings = ((LinearMeasurement) model.measurement()).loadings();
    int series = levels.length;
    double[] precisions = new double[series];
    double[] weights = new double[series];
    for (int j = 0; j < series; j++) {
      precisions[j] = 1 / model.errorVariances()[j];
      weights[j] = loadings[j] * precisions[j];
    }
    int[] missing = new int[series];
    double[] estimates = new double[data.length];
    double[] information = new double[data.length];
    double squares = 0;
    for (int t = 0; t < data.length; t++) {
      double[] row = data[t];
      double weighted = 0;
      double known = 0;
      for (int j = 0; j < series; j++) {
        if (Double.isNaN(row[j])) {
          missing[j]++;
        } else {
          weighted += weights[j] * (row[j] - levels[j]);
          known += weights[j] * loadings[j];
        }
      }
      double estimate = known == 0 ? 0 : weighted / known;
      double own = 0;
      for (int j = 0; j < series; j++) {
        if (!Double.isNaN(row[j])) {
          double residual = row[j] - levels[j] - loadings[j] * estimate;
          own += residual * residual * precisions[j];
        }
      }
      squares += own;
      estimates[t] = estimate;
      information[t] = known;
    }
    double total = filter(model.transition(), estimates, information) - 0.5 * squares;
    for (int j = 0; j < series; j++) {
      total +=
          (data.length - missing[j]) * (0.5 * Math.log(precisions[j]) - Normal.LOG_ROOT_TWO_PI);
    }
    return total;
  }

  private static double filter(Transition transition, double[] estimates, double[] information) {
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
      squares += surprise * surprise * information[t] * shrink;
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
