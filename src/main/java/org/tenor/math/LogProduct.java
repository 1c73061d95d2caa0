package org.tenor.math;

/** A sum of logarithms kept as a product, so that a long loop takes only a few logarithms. */
public final class LogProduct {
  private double product = 1;
  private double logged;

  /** Adds log(factor), for a factor between 1e-150 and 1e150. */
  public void times(double factor) {
    product *= factor;
    if (!(product > 1e-150 && product < 1e150)) {
      logged += Math.log(product);
      product = 1;
    }
  }

  /** The sum so far. */
  public double log() {
    return logged + Math.log(product);
  }
}
