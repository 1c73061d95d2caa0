package org.tenor.model.lowerbound;

import org.tenor.math.Dense;
import org.tenor.statespace.Measurement;

/** Yields whose tangent is found by forward differences. */
interface Differenced extends Measurement {
  /** Far above rounding and far below any curvature, for factors on the scale of rates or roots. */
  double SHIFT = 1e-7;

  @Override
  default void linearise(double[] state, double[] intercept, double[] loadings) {
    int n = state.length;
    values(state, intercept);
    for (int i = 0; i < n; i++) {
      double[] moved = state.clone();
      moved[i] += SHIFT;
      double[] shifted = values(moved);
      for (int j = 0; j < shifted.length; j++) {
        loadings[j * n + i] = (shifted[j] - intercept[j]) / SHIFT;
      }
    }
    for (int j = 0; j < series(); j++) {
      intercept[j] -= Dense.dot(loadings, j * n, state, n);
    }
  }
}
