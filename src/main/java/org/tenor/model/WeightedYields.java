package org.tenor.model;

import java.util.Arrays;
import org.tenor.data.curves.BondYield;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** Many rows that are each a fixed line in a few zero yields, which a date prices only once. */
final class WeightedYields implements Measurement {
  private final Measurement zeros;
  private final BondYield.Line[] lines;
  private final double[] levels;
  private double[] slopes = new double[0];

  private WeightedYields(Measurement zeros, BondYield.Line[] lines) {
    this.zeros = zeros;
    this.lines = lines;
    levels = new double[zeros.series()];
  }

  /** It is linear if the zero yields are. */
  static Measurement of(Measurement zeros, BondYield.Line[] lines) {
    Measurement rows = new WeightedYields(zeros, lines);
    return zeros instanceof LinearMeasurement linear
        ? LinearMeasurement.at(rows, new double[linear.loadings().length / linear.series()])
        : rows;
  }

  @Override
  public int series() {
    return lines.length;
  }

  @Override
  public void values(double[] state, double[] out) {
    zeros.values(state, levels);
    Arrays.setAll(out, row -> lines[row].at(levels));
  }

  @Override
  public void values(double[] state, int[] rows, double[] out) {
    zeros.values(state, levels);
    for (int row : rows) {
      out[row] = lines[row].at(levels);
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    lineariseZeros(state);
    for (int row = 0; row < lines.length; row++) {
      write(row, state.length, intercept, loadings);
    }
  }

  @Override
  public void linearise(double[] state, int[] rows, double[] intercept, double[] loadings) {
    lineariseZeros(state);
    for (int row : rows) {
      write(row, state.length, intercept, loadings);
    }
  }

  private void lineariseZeros(double[] state) {
    if (slopes.length != levels.length * state.length) {
      slopes = new double[levels.length * state.length];
    }
    zeros.linearise(state, levels, slopes);
  }

  private void write(int row, int n, double[] intercept, double[] loadings) {
    double[] weights = lines[row].weights();
    intercept[row] = lines[row].at(levels);
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < weights.length; j++) {
        sum += weights[j] * slopes[j * n + i];
      }
      loadings[row * n + i] = sum;
    }
  }
}
