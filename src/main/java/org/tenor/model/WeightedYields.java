package org.tenor.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.data.curves.BondYield;
import org.tenor.math.Columns;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Cells;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** Many rows that are each a fixed line in a few zero yields, which a date prices only once. */
final class WeightedYields implements Measurement {
  private final Measurement zeros;
  private final BondYield.Line[] lines;
  private final double[] levels;
  private double[] slopes = new double[0];

  /** The rows, and the same in columns: their intercepts, and their weights on each zero yield. */
  record Lines(BondYield.Line[] rows, double[] intercepts, double[][] weights) {
    static Lines of(BondYield.Line[] rows) {
      double[][] weights = new double[rows[0].weights().length][];
      Arrays.setAll(
          weights, j -> Arrays.stream(rows).mapToDouble(row -> row.weights()[j]).toArray());
      return new Lines(
          rows, Arrays.stream(rows).mapToDouble(BondYield.Line::intercept).toArray(), weights);
    }

    /** The rows as a function of the state. They are linear if the zero yields are. */
    Measurement in(Measurement zeros) {
      return zeros instanceof LinearMeasurement linear
          ? inLinear(linear)
          : new WeightedYields(zeros, rows);
    }

    private LinearMeasurement inLinear(LinearMeasurement zeros) {
      int n = zeros.loadings().length / zeros.series();
      double[] intercept = intercepts.clone();
      for (int j = 0; j < weights.length; j++) {
        Columns.add(intercept, zeros.intercept()[j], weights[j]);
      }
      double[] loadings = new double[rows.length * n];
      double[] column = new double[rows.length];
      for (int i = 0; i < n; i++) {
        Arrays.fill(column, 0);
        for (int j = 0; j < weights.length; j++) {
          Columns.add(column, zeros.loadings()[j * n + i], weights[j]);
        }
        for (int row = 0; row < column.length; row++) {
          loadings[row * n + i] = column[row];
        }
      }
      return new LinearMeasurement(intercept, loadings);
    }
  }

  private WeightedYields(Measurement zeros, BondYield.Line[] lines) {
    this.zeros = zeros;
    this.lines = lines;
    levels = new double[zeros.series()];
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

  @Override
  public Batch batch(int[][] rows, int states) {
    int dates = rows[0].length;
    int[][] everyDate = new int[levels.length][];
    Arrays.setAll(everyDate, node -> IntStream.generate(() -> node).limit(dates).toArray());
    Batch ofZeros = zeros.batch(everyDate, states).within(own -> ((WeightedYields) own).zeros);
    double[][] curves = new double[levels.length][dates];
    double[][] byZero = new double[levels.length][dates];
    double[] curve = new double[levels.length];
    return new Batch() {
      @Override
      public void price(Measurement at, double[][] x, double[][] values) {
        ofZeros.price(at, x, curves);
        for (int t = 0; t < dates; t++) {
          for (int node = 0; node < curve.length; node++) {
            curve[node] = curves[node][t];
          }
          for (int j = 0; j < rows.length; j++) {
            if (rows[j][t] != Cells.NONE) {
              values[j][t] = lines[rows[j][t]].at(curve);
            }
          }
        }
      }

      @Override
      public void priceBack(double[][] byValue, double[][] byState) {
        for (int t = 0; t < dates; t++) {
          Arrays.fill(curve, 0);
          for (int j = 0; j < rows.length; j++) {
            if (rows[j][t] != Cells.NONE) {
              Columns.add(curve, byValue[j][t], lines[rows[j][t]].weights());
            }
          }
          for (int node = 0; node < curve.length; node++) {
            byZero[node][t] = curve[node];
          }
        }
        ofZeros.priceBack(byZero, byState);
      }

      @Override
      public double change(Measurement moved) {
        return ofZeros.change(moved);
      }
    };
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
