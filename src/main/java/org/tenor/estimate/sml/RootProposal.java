package org.tenor.estimate.sml;

import java.util.Arrays;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.statespace.KalmanSmoother;

/**
 * A simulation smoother for the factors' square roots, whose steps are very nearly Gaussian: the
 * approximation at the mode of Durbin and Koopman (1997), in the banded form of Rue (2001). Each
 * site is drawn given the later ones and cut off at zero, so no path is lost.
 */
final class RootProposal implements Proposal {
  /** A fixed number, which keeps the likelihood continuous in the parameters. */
  private static final int NEWTON_STEPS = 5;

  /** So many sds above zero, the cut changes nothing that a search could notice. */
  private static final double OUT_OF_REACH = 6.5;

  private static final double DEEPEST_MEAN = -20;

  private final PathDensity target;
  private final int n;
  private final int sites;
  private final double[] mean;

  /** The precision and then its Cholesky factor: entry (k + d, k) is at {@code k (n + 1) + d}. */
  private final double[] band;

  private final double[] sds;
  private final double logPeak;

  RootProposal(PathDensity target, KalmanSmoother smoother) {
    this.target = target;
    double[][] means = smoother.means();
    double[][] covariances = smoother.covariances();
    n = means[0].length;
    sites = means.length * n;
    mean = new double[sites];
    band = new double[sites * (n + 1)];
    double[] at = new double[sites];
    for (int k = 0; k < sites; k++) {
      double x = means[k / n][k % n];
      double variance = Math.max(0, covariances[k / n][k % n * (n + 1)]);
      at[k] = Math.sqrt(Math.max(1e-12, (x + Math.sqrt(x * x + variance)) / 2));
    }
    for (int step = 0; step < NEWTON_STEPS; step++) {
      approximateAt(at);
      Arrays.setAll(at, k -> Math.max(mean[k], at[k] / 2));
    }
    sds = new double[sites];
    LogProduct determinant = new LogProduct();
    for (int k = 0; k < sites; k++) {
      sds[k] = 1 / band[k * (n + 1)];
      determinant.times(band[k * (n + 1)]);
    }
    logPeak = determinant.log() - sites * Normal.LOG_ROOT_TWO_PI;
  }

  @Override
  public double draw(double[] normals, double[] roots) {
    LogProduct kept = new LogProduct();
    double squares = 0;
    for (int k = sites - 1; k >= 0; k--) {
      double pull = 0;
      for (int d = Math.min(n, sites - 1 - k); d > 0; d--) {
        pull += band[k * (n + 1) + d] * (roots[k + d] - mean[k + d]);
      }
      double height = Math.max(DEEPEST_MEAN, mean[k] * band[k * (n + 1)] - pull);
      double z = normals[k];
      if (height < OUT_OF_REACH || height + z <= 0) {
        double share = Normal.cdf(height);
        z = -Normal.quantile(Normal.cdf(-z) * share);
        kept.times(share);
      }
      roots[k] = Math.max(1e-12, (height + z) * sds[k]);
      squares += z * z;
    }
    return logPeak - 0.5 * squares - kept.log();
  }

  /** One Newton step: leaves the precision's factor in the band, and the step's end in the mean. */
  private void approximateAt(double[] at) {
    Arrays.fill(band, 0);
    Arrays.fill(mean, 0);
    addYields(at);
    for (int i = 0; i < n; i++) {
      addSteps(i, at);
    }
    int width = n + 1;
    for (int k = 0; k < sites; k++) {
      double pivot = Math.sqrt(band[k * width]);
      int reach = Math.min(n, sites - 1 - k);
      mean[k] /= pivot;
      for (int d = 0; d <= reach; d++) {
        band[k * width + d] /= pivot;
      }
      for (int d = 1; d <= reach; d++) {
        mean[k + d] -= band[k * width + d] * mean[k];
        for (int e = d; e <= reach; e++) {
          band[(k + d) * width + e - d] -= band[k * width + d] * band[k * width + e];
        }
      }
    }
    for (int k = sites - 1; k >= 0; k--) {
      for (int d = Math.min(n, sites - 1 - k); d > 0; d--) {
        mean[k] -= band[k * width + d] * mean[k + d];
      }
      mean[k] /= band[k * width];
    }
    Arrays.setAll(mean, k -> at[k] + mean[k]);
  }

  private void addYields(double[] at) {
    double[] x = new double[n];
    double[] slope = new double[n];
    double[] curvature = new double[n * n];
    for (int first = 0; first < sites; first += n) {
      for (int i = 0; i < n; i++) {
        x[i] = at[first + i] * at[first + i];
      }
      Arrays.fill(slope, 0);
      Arrays.fill(curvature, 0);
      target.addYieldTerms(first / n, x, slope, curvature);
      for (int i = 0; i < n; i++) {
        int k = first + i;
        mean[k] += 2 * at[k] * slope[i];
        for (int j = i; j < n; j++) {
          band[k * (n + 1) + j - i] += 4 * at[k] * at[first + j] * curvature[i * n + j];
        }
        // The square's own bend averages out, except where the yields press a factor to zero.
        double pressure = Math.max(0, -2 * slope[i]);
        band[k * (n + 1)] += pressure * pressure / (pressure + band[k * (n + 1)] + 1e-300);
      }
    }
  }

  /**
   * In roots, a step's log density is −(after · s′ − before · s)², plus terms that repel from zero.
   * Those are taken as −power · log(1 + barrier / s²), which is right for large s and for small.
   */
  private void addSteps(int factor, double[] at) {
    Diffusion law = target.law();
    double rate = law.varianceRate(factor);
    double kappa = law.process().reversion()[factor * (n + 1)];
    double kept = Math.exp(-kappa * law.step());
    double after = Math.sqrt(-2 * kappa / (rate * Math.expm1(-kappa * law.step())));
    double before = after * Math.sqrt(kept);
    double power = Math.max(0, 2 * law.process().intercept()[factor] / rate - 0.5);
    double barrier = Math.max(0, power - 1) / (4 * after * before);
    mean[factor] -= 4 * kappa / rate * at[factor];
    band[factor * (n + 1)] += 4 * kappa / rate;
    for (int k = factor; k < sites; k += n) {
      double s = at[k];
      boolean end = k < n || k + n >= sites;
      double push = (end ? 1 : 2) * power * barrier / (s * (s * s + barrier));
      mean[k] += push + (end ? power / s : 0);
      band[k * (n + 1)] +=
          push * (3 * s * s + barrier) / (s * (s * s + barrier)) + (end ? power / (s * s) : 0);
      if (k + n < sites) {
        double gap = after * at[k + n] - before * s;
        mean[k] += 2 * before * gap;
        mean[k + n] -= 2 * after * gap;
        band[k * (n + 1)] += 2 * before * before;
        band[(k + n) * (n + 1)] += 2 * after * after;
        band[k * (n + 1) + n] -= 2 * after * before;
      }
    }
  }
}
