package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.math.Columns;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Measurement;

/** {@link OptionYields} with no correction, down columns of dates. Each series is one maturity. */
final class OptionBatch implements Batch {
  private final int[] maturities;
  private final OptionYields.Numbers by;

  /**
   * By node and date: the distance above the bound in sds, the option's value in them, and its
   * slope.
   */
  private final double[][] distances;

  private final double[][] losses;
  private final double[][] slopes;
  private final double[][] unfloored;
  private final double[] column;
  private OptionYields at;
  private double[][] states = {};
  private double[][] values = {};

  OptionBatch(OptionYields like, int[][] rows) {
    at = like;
    maturities =
        Arrays.stream(rows).mapToInt(own -> IntStream.of(own).max().orElseThrow()).toArray();
    by = like.numbers().blank();
    column = new double[rows[0].length];
    distances = new double[by.sds().length][column.length];
    losses = new double[distances.length][column.length];
    slopes = new double[distances.length][column.length];
    unfloored = new double[rows.length][column.length];
  }

  @Override
  public void price(Measurement measurement, double[][] x, double[][] out) {
    at = (OptionYields) measurement;
    states = x;
    values = out;
    OptionYields.Numbers own = at.numbers();
    int n = own.distanceLoadings().length;
    for (int k = 0; k < distances.length; k++) {
      Arrays.fill(distances[k], own.distanceIntercept()[k] / own.sds()[k]);
      for (int i = 0; i < n; i++) {
        Columns.add(distances[k], own.distanceLoadings()[i][k] / own.sds()[k], x[i]);
      }
      NormalLoss.valuesAndSlopes(distances[k], losses[k], slopes[k]);
    }
    double bound = own.bound()[0];
    for (int j = 0; j < maturities.length; j++) {
      double[] yield = out[j];
      Arrays.fill(yield, own.linearIntercept()[maturities[j]]);
      for (int i = 0; i < n; i++) {
        Columns.add(yield, own.linearLoadings()[maturities[j] * n + i], x[i]);
      }
      double[] weights = at.rule().weights(maturities[j]);
      for (int k = 0; k < weights.length; k++) {
        Columns.add(yield, weights[k] * own.sds()[k], losses[k]);
      }
      for (int t = 0; t < yield.length; t++) {
        yield[t] = Math.max(bound, yield[t]);
      }
    }
  }

  @Override
  public void priceBack(double[][] byValue, double[][] byState) {
    OptionYields.Numbers own = at.numbers();
    int n = own.distanceLoadings().length;
    int wanted = Math.min(n, byState.length);
    Columns.clear(by.parts());
    for (int j = 0; j < maturities.length; j++) {
      System.arraycopy(byValue[j], 0, unfloored[j], 0, column.length);
      for (int t = 0; t < column.length; t++) {
        if (values[j][t] == own.bound()[0]) {
          by.bound()[0] += unfloored[j][t];
          unfloored[j][t] = 0;
        }
      }
      by.linearIntercept()[maturities[j]] = Columns.sum(unfloored[j]);
      for (int i = 0, entry = maturities[j] * n; i < n; i++, entry++) {
        by.linearLoadings()[entry] = Columns.dot(unfloored[j], states[i]);
        if (i < wanted) {
          Columns.add(byState[i], own.linearLoadings()[entry], unfloored[j]);
        }
      }
    }
    for (int k = 0; k < distances.length; k++) {
      Arrays.fill(column, 0);
      for (int j = 0; j < maturities.length; j++) {
        double[] weights = at.rule().weights(maturities[j]);
        Columns.add(column, k < weights.length ? weights[k] : 0, unfloored[j]);
      }
      Columns.add(losses[k], -1, distances[k], slopes[k]);
      by.sds()[k] = Columns.dot(column, losses[k]);
      Columns.multiply(column, column, slopes[k]);
      by.distanceIntercept()[k] = Columns.sum(column);
      for (int i = 0; i < n; i++) {
        by.distanceLoadings()[i][k] = Columns.dot(column, states[i]);
        if (i < wanted) {
          Columns.add(byState[i], own.distanceLoadings()[i][k], column);
        }
      }
    }
  }

  @Override
  public double change(Measurement moved) {
    return Columns.change(
        by.parts(), at.numbers().parts(), ((OptionYields) moved).numbers().parts());
  }
}
