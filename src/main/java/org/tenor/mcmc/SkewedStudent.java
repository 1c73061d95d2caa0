package org.tenor.mcmc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.tenor.base.Rng;
import org.tenor.math.Dense;

/**
 * A multivariate Student-t law, given by its mean and its flat covariance. Once it is refitted to a
 * chain's points, it is the law of coordinates that a {@link Skew} has straightened. It is
 * immutable.
 */
public final class SkewedStudent {
  private static final double[] DEGREES = {5, 8, 14, 25, 50};

  private final double[] mean;
  private final double[] covariance;
  private final double degrees;
  private final Skew skew;
  private final double[] root;
  private final double logConstant;

  /** The degrees of freedom must exceed two. */
  public SkewedStudent(double[] mean, double[] covariance, double degrees) {
    this(mean.clone(), covariance.clone(), degrees, Skew.none(mean.length));
  }

  private SkewedStudent(double[] mean, double[] covariance, double degrees, Skew skew) {
    int n = mean.length;
    this.mean = mean;
    this.covariance = covariance;
    this.degrees = degrees;
    this.skew = skew;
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
    double[] straight = new double[x.length];
    return skew.straighten(x, straight) + logDensityAt(distance(straight, mean));
  }

  /** Writes an independent draw. */
  public void draw(double[] out, Rng rng) {
    displace(mean, Math.sqrt((degrees - 2) / (2 * rng.gamma(degrees / 2))), out, rng);
    skew.bend(out);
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
    skew.straighten(x, out);
    double spread = (degrees - 2 + distance(out, mean)) / (2 * rng.gamma((degrees + x.length) / 2));
    double kept = Math.sqrt(1 - size * size);
    for (int i = 0; i < mean.length; i++) {
      out[i] = mean[i] + kept * (out[i] - mean[i]);
    }
    displace(out, size * Math.sqrt(spread), out, rng);
    skew.bend(out);
  }

  /**
   * The law moved towards a chain's points. They count by how far the chain travelled, so a chain
   * that was stuck changes nothing.
   */
  SkewedStudent refittedTo(List<double[]> points) {
    int n = mean.length;
    double travelled = 0;
    for (int s = 1; s < points.size(); s++) {
      travelled += distance(points.get(s), points.get(s - 1));
    }
    double effective = Math.min(points.size(), travelled / (4 * n));
    if (!(effective > 1)) {
      return this;
    }
    Skew straightener = Skew.fit(points, effective);
    double[][] straight = new double[points.size()][n];
    double[] centre = new double[n];
    for (int s = 0; s < straight.length; s++) {
      straightener.straighten(points.get(s), straight[s]);
      for (int i = 0; i < n; i++) {
        centre[i] += straight[s][i] / straight.length;
      }
    }
    double trust = effective / (effective + 4 * n);
    double[] spread = covariance(straight, centre);
    Arrays.setAll(spread, k -> covariance[k] + trust * (spread[k] - covariance[k]));
    Arrays.setAll(centre, i -> mean[i] + Math.sqrt(trust) * (centre[i] - mean[i]));
    SkewedStudent fitted = withBestTails(centre, spread, straightener, straight);
    return Double.isFinite(fitted.logConstant) ? fitted : this;
  }

  /** Passes the law through the archive, and returns what comes out. */
  SkewedStudent archived(Archive archive) {
    double[] centre = mean.clone();
    double[] spread = covariance.clone();
    Skew straightener = skew.copy();
    archive.numbers(centre);
    archive.numbers(spread);
    straightener.archive(archive);
    return new SkewedStudent(centre, spread, archive.number(degrees), straightener);
  }

  private static double[] covariance(double[][] points, double[] centre) {
    int n = centre.length;
    double[] covariance = new double[n * n];
    for (double[] point : points) {
      for (int i = 0; i < n; i++) {
        double gap = (point[i] - centre[i]) / points.length;
        for (int j = 0; j < n; j++) {
          covariance[i * n + j] += gap * (point[j] - centre[j]);
        }
      }
    }
    return covariance;
  }

  /**
   * One notch heavier than the likeliest tails: a proposal that is too light makes chains stick.
   */
  private static SkewedStudent withBestTails(
      double[] mean, double[] covariance, Skew skew, double[][] points) {
    List<SkewedStudent> laws =
        Arrays.stream(DEGREES)
            .mapToObj(tails -> new SkewedStudent(mean, covariance, tails, skew))
            .toList();
    double[] distances =
        Arrays.stream(points).mapToDouble(point -> laws.get(0).distance(point, mean)).toArray();
    double[] fits = new double[laws.size()];
    for (int k = 0; k < fits.length; k++) {
      for (double distance : distances) {
        fits[k] += laws.get(k).logDensityAt(distance);
      }
    }
    int best =
        IntStream.range(0, fits.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> fits[k]))
            .orElseThrow();
    return laws.get(Math.max(0, best - 1));
  }

  double[] mean() {
    return mean.clone();
  }

  /** The point's distance from the mean in sds, along axes that are uncorrelated. */
  double[] standardised(double[] x) {
    return standardised(x, mean);
  }

  /** The squared Mahalanobis distance. */
  private double distance(double[] x, double[] from) {
    double[] gap = standardised(x, from);
    return Dense.dot(gap, 0, gap, gap.length);
  }

  private double[] standardised(double[] x, double[] from) {
    double[] gap = new double[mean.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = x[i] - from[i];
    }
    Dense.solveLower(root, gap, gap.length);
    return gap;
  }

  private double logDensityAt(double distance) {
    return logConstant - (degrees + mean.length) / 2 * Math.log(1 + distance / (degrees - 2));
  }
}
