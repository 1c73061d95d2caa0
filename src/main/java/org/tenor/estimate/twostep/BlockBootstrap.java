package org.tenor.estimate.twostep;

import org.tenor.base.Rng;
import org.tenor.estimate.Fit;
import org.tenor.estimate.StandardErrors;
import org.tenor.math.Rows;
import org.tenor.timeseries.LongRunVariance;

/** The circular block bootstrap, which keeps the serial dependence of errors and volatility. */
public final class BlockBootstrap {
  private BlockBootstrap() {}

  /**
   * The length of a fit's blocks: the square root of the rows, or more if its standard errors allow
   * for pricing errors that last longer.
   */
  public static int length(Fit fit, int rows) {
    int usual = (int) Math.sqrt(rows);
    return StandardErrors.allowPersistence(fit.options())
        ? Math.max(usual, LongRunVariance.span(fit.problem().residuals(fit.fitted())))
        : usual;
  }

  /** As many row numbers as there are rows, in runs of a length. */
  public static int[] draw(int rows, int length, Rng rng) {
    int[] picks = new int[rows];
    for (int t = 0; t < rows; t++) {
      picks[t] = t % length == 0 ? rng.integer(rows) : (picks[t - 1] + 1) % rows;
    }
    return picks;
  }

  /** The mean square of the picked rows of residuals, flat. */
  public static double[] meanSquare(double[][] residuals, int[] picks) {
    return Rows.meanSquare(Rows.pick(residuals, picks));
  }
}
