package org.tenor.statespace;

/** Observed series as a function of the state. An instance may keep a workspace: one a thread. */
public interface Measurement {
  /** The number of series. */
  int series();

  /** Writes each series' value at the state. */
  void values(double[] state, double[] out);

  /**
   * Writes the tangent at the state: values ≈ intercept + loadings · x, with the loadings flat and
   * a row for each series.
   */
  void linearise(double[] state, double[] intercept, double[] loadings);

  /** Each series' value at the state. */
  default double[] values(double[] state) {
    double[] out = new double[series()];
    values(state, out);
    return out;
  }

  /**
   * Writes the values of the rows that one date reads, each in its own place. It may leave the
   * others out, and should where the dates read different rows of many.
   */
  default void values(double[] state, int[] rows, double[] out) {
    values(state, out);
  }

  /** The same for the tangent. */
  default void linearise(double[] state, int[] rows, double[] intercept, double[] loadings) {
    linearise(state, intercept, loadings);
  }

  /**
   * A batch for measurements like this one, at any parameters. The default needs nothing more of
   * it, but prices every date again for each parameter.
   *
   * @param rows the row that each series reads at each date, or {@link Cells#NONE}
   */
  default Batch batch(int[][] rows, int states) {
    return new TangentBatch(this, rows, states);
  }
}
