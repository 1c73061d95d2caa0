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

  @Override
  public void values(double[] state, int[] rows, double[] out) {
    int n = loadings.length / intercept.length;
    for (int row : rows) {
      out[row] = intercept[row] + Dense.dot(loadings, row * n, state, n);
    }
  }

  @Override
  public void linearise(double[] state, int[] rows, double[] interceptOut, double[] loadingsOut) {
    int n = loadings.length / intercept.length;
    for (int row : rows) {
      interceptOut[row] = intercept[row];
      System.arraycopy(loadings, row * n, loadingsOut, row * n, n);
    }
  }

  @Override
  public Batch batch(int[][] rows, int states) {
    return new LinearBatch(this, rows);
  }

  /** A measurement's tangent at a state. */
  public static LinearMeasurement at(Measurement measurement, double[] state) {
    int series = measurement.series();
    LinearMeasurement tangent =
        new LinearMeasurement(new double[series], new double[series * state.length]);
    measurement.linearise(state, tangent.intercept, tangent.loadings);
    return tangent;
  }

  /** The same series as a function of so many states, of which it reads the first. */
  public LinearMeasurement widened(int states) {
    int own = loadings.length / intercept.length;
    double[] wide = new double[intercept.length * states];
    for (int j = 0; j < intercept.length; j++) {
      System.arraycopy(loadings, j * own, wide, j * states, own);
    }
    return new LinearMeasurement(intercept, wide);
  }

  /** Some of so many states, read as they are. */
  public static LinearMeasurement ofStates(int states, int... places) {
    double[] loadings = new double[places.length * states];
    for (int j = 0; j < places.length; j++) {
      loadings[j * states + places[j]] = 1;
    }
    return new LinearMeasurement(new double[places.length], loadings);
  }
}
