package org.tenor.estimate.twostep;

import java.util.Arrays;
import org.tenor.base.Rng;
import org.tenor.timeseries.Regression;

/** The circular block bootstrap, which keeps the serial dependence of errors and volatility. */
public final class Blocks {
  private Blocks() {}

  /** As many row numbers as there are rows, in runs of about the square root of that. */
  public static int[] draw(int rows, Rng rng) {
    int length = (int) Math.sqrt(rows);
    int[] picks = new int[rows];
    for (int t = 0; t < rows; t++) {
      picks[t] = t % length == 0 ? rng.integer(rows) : (picks[t - 1] + 1) % rows;
    }
    return picks;
  }

  /** The picked rows. */
  public static double[][] rows(double[][] data, int[] picks) {
    return Arrays.stream(picks).mapToObj(t -> data[t]).toArray(double[][]::new);
  }

  /** The mean square of the picked rows of residuals, flat. */
  public static double[] meanSquare(double[][] residuals, int[] picks) {
    double[][] picked = rows(residuals, picks);
    double[] zero = new double[picked[0].length];
    return Regression.moments(picked, zero, picked, zero);
  }
}
