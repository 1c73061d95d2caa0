package org.tenor.statespace;

import org.tenor.math.Dense;

/** Series that are intercept + loadings · x; the loadings are flat, a row for each series. */
public record LinearMeasurement(double[] intercept, double[] loadings) implements Measurement {
  @Override
  public int series() {
    return intercept.length;
  }

  @Override
  public void values(double[] state, double[] out) {
    Dense.affine(intercept, loadings, state, loadings.length / intercept.length, out);
  }

  @Override
  public void linearise(double[] state, double[] interceptOut, double[] loadingsOut) {
    System.arraycopy(intercept, 0, interceptOut, 0, intercept.length);
    System.arraycopy(loadings, 0, loadingsOut, 0, loadings.length);
  }
}
