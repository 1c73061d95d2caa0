package org.tenor.mcmc;

import org.apache.commons.math3.special.Gamma;
import org.tenor.base.Rng;
import org.tenor.math.Dense;

/** A multivariate Student-t law, given by its mean and its flat covariance. It is immutable. */
public final class Student {
  private final double[] mean;
  private final double[] covariance;
  private final double degrees;
  private final double[] root;
  private final double logConstant;

  /** The degrees of freedom must exceed two. */
  public Student(double[] mean, double[] covariance, double degrees) {
    int n = mean.length;
    this.mean = mean.clone();
    this.covariance = covariance.clone();
    this.degrees = degrees;
    root = Dense.cholesky(covariance, n);
    double constant =
        Gamma.logGamma((degrees + n) / 2)
            - Gamma.logGamma(degrees / 2)
            - n * Math.log((degrees - 2) * Math.PI) / 2;
    for (int i = 0; i < n; i++) {
      constant -= Math.log(root[i * n + i]);
    }
    logConstant = constant;
  }

  /** The log density. */
  public double logDensity(double[] x) {
    return logDensityAt(distance(x));
  }

  /** Writes an independent draw. */
  public void draw(double[] out, Rng rng) {
    displace(mean, Math.sqrt((degrees - 2) / (2 * rng.gamma(degrees / 2))), out, rng);
  }

  /** Writes origin plus a normal step whose covariance is this law's times scale². */
  public void displace(double[] origin, double scale, double[] out, Rng rng) {
    int n = mean.length;
    double[] normals = rng.normals(new double[n]);
    for (int i = 0; i < n; i++) {
      out[i] = origin[i] + scale * Dense.dot(root, i * n, normals, i + 1);
    }
  }

  /**
   * Writes a step from x that is reversible for this law: as short as a random walk's for a small
   * {@code size}, and nearly independent at one (Grumitt, Karamanis and Seljak 2024).
   */
  void stepFrom(double[] x, double size, double[] out, Rng rng) {
    double spread = (degrees - 2 + distance(x)) / (2 * rng.gamma((degrees + mean.length) / 2));
    double kept = Math.sqrt(1 - size * size);
    for (int i = 0; i < mean.length; i++) {
      out[i] = mean[i] + kept * (x[i] - mean[i]);
    }
    displace(out, size * Math.sqrt(spread), out, rng);
  }

  /** The squared Mahalanobis distance from the mean. */
  double distance(double[] x) {
    return distance(x, mean);
  }

  double distance(double[] x, double[] from) {
    double[] gap = new double[mean.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = x[i] - from[i];
    }
    Dense.solveLower(root, gap, gap.length);
    return Dense.dot(gap, 0, gap, gap.length);
  }

  double logDensityAt(double distance) {
    return logConstant - (degrees + mean.length) / 2 * Math.log(1 + distance / (degrees - 2));
  }

  double[] mean() {
    return mean.clone();
  }

  double[] covariance() {
    return covariance.clone();
  }

  double degrees() {
    return degrees;
  }

  boolean isUsable() {
    return Double.isFinite(logConstant);
  }
}
