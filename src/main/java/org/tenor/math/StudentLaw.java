package org.tenor.math;

import org.apache.commons.math3.special.Gamma;
import org.tenor.base.Rng;

/** Student's law of a vector whose entries are uncorrelated, each with a variance of one. */
public final class StudentLaw {
  /** Nearer to two, the variance would grow without limit while the law hardly changed. */
  public static final Range DEGREES = Range.above(2.5);

  private final double degrees;
  private final int size;
  private final double logConstant;

  /** The law of so many entries, which share one random scale. */
  public StudentLaw(double degrees, int size) {
    this.degrees = degrees;
    this.size = size;
    logConstant =
        Gamma.logGamma((degrees + size) / 2)
            - Gamma.logGamma(degrees / 2)
            - size * Math.log((degrees - 2) * Math.PI) / 2;
  }

  /** The joint log density of independent vectors, given each one's sum of squares. */
  public double logDensity(double[] squares, int count) {
    LogProduct product = new LogProduct();
    double scale = 1 / (degrees - 2);
    for (int k = 0; k < count; k++) {
      product.times(1 + scale * squares[k]);
    }
    return count * logConstant - (degrees + size) / 2 * product.log();
  }

  /** The expected precision of a vector with this sum of squares. */
  public double weight(double squares) {
    return (degrees + size) / (degrees - 2 + squares);
  }

  /** Draws the scale that makes standard normals follow this law. */
  public double drawScale(Rng rng) {
    return Math.sqrt((degrees - 2) / (2 * rng.gamma(degrees / 2)));
  }
}
