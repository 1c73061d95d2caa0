package org.tenor.model.diffusion;

import org.tenor.base.Rng;
import org.tenor.math.ScaledBessel;

/**
 * The exact step of dx = (mu − kappa x) dt + sigma √x dW: Brandt and He's equation 32.
 *
 * <p>In the roots s = √x, the density of a step is a Gaussian kernel, times a power of s′ / s that
 * telescopes along a path, times a Bessel factor near one. A whole path thus takes few logarithms.
 */
public final class SquareRootLaw {
  private final double order;
  private final double after;
  private final double before;
  private final double logConstant;
  private final ScaledBessel bessel;

  /** The law of a step of so many years. */
  public SquareRootLaw(double mu, double kappa, double sigma, double step) {
    double scale = 2 / (sigma * sigma * FactorLoading.decayed(kappa, step));
    order = 2 * mu / (sigma * sigma) - 1;
    after = Math.sqrt(scale);
    before = after * Math.exp(-kappa * step / 2);
    logConstant = 0.5 * Math.log(scale / Math.PI) + (order + 0.5) * kappa * step / 2;
    bessel = new ScaledBessel(order);
  }

  /** The order of the Bessel function, 2 mu / sigma² − 1. */
  public double order() {
    return order;
  }

  /** The Gaussian kernel is exp(−(after · s′ − before · s)²). */
  public double after() {
    return after;
  }

  /** See {@link #after}. */
  public double before() {
    return before;
  }

  /** The logarithm of the factor of a step's density that the roots do not change. */
  public double logConstant() {
    return logConstant;
  }

  /** The log density of {@code to}, one step after {@code from}. */
  public double logDensity(double from, double to) {
    if (!(to > 0 && from >= 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    // At zero the power and the Bessel factor cancel, and just above zero they do so in numbers.
    double[] roots = {Math.max(Math.sqrt(from), 1e-100), Math.sqrt(to)};
    return logDensityOfRoots(roots, 0, 1, 1) - Math.log(2 * roots[1]);
  }

  /**
   * The log density of the positive roots at {@code first + stride}, …, {@code last}, each given
   * the one before.
   */
  public double logDensityOfRoots(double[] roots, int first, int last, int stride) {
    ScaledBessel.Product nearOne = bessel.new Product();
    double link = 2 * before * after;
    double sum = 0;
    for (int i = first; i < last; i += stride) {
      double gap = after * roots[i + stride] - before * roots[i];
      sum -= gap * gap;
      nearOne.times(link * roots[i] * roots[i + stride]);
    }
    int steps = (last - first) / stride;
    return sum
        + nearOne.log()
        + steps * logConstant
        + (order + 0.5) * Math.log(roots[last] / roots[first]);
  }

  /** Draws the value one step later. */
  public double draw(double from, Rng rng) {
    double noncentrality = 2 * before * before * Math.max(from, 0);
    return rng.noncentralChiSquared(2 * (order + 1), noncentrality) / (2 * after * after);
  }
}
