package org.tenor.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.ImportanceWeights;

/**
 * Covers weighted points with a mixture of normal laws, by expectation and maximisation. Each
 * covariance is shrunk towards their average, since the points of a resampled population repeat.
 */
public final class Clusters {
  private static final int ROUNDS = 8;

  /** A point so many log units less likely in a cluster than in its best one has no part in it. */
  private static final double NEGLIGIBLE = 20;

  /** Keeps a covariance positive where a coordinate never varied. */
  private static final double RIDGE = 1e-12;

  /** A proposal that is too narrow makes chains stick, and one a little too wide costs little. */
  private static final double WIDENING = 1.2;

  private final double[][] points;
  private final ImportanceWeights weights;
  private final int n;

  /** How far each point belongs to each cluster, times its weight: {@code [cluster][point]}. */
  private final double[][] shares;

  /** A normal law with a flat covariance, and its share of the points. */
  public record Cluster(double weight, double[] mean, double[] covariance) {}

  private Clusters(double[][] points, ImportanceWeights weights, int count) {
    this.points = points;
    this.weights = weights;
    n = points[0].length;
    shares = new double[count][points.length];
  }

  /** At most so many clusters, heaviest first, each a little wider than its points. */
  static List<Cluster> fit(double[][] points, ImportanceWeights weights, int count, Rng rng) {
    Clusters fit = new Clusters(points, weights, count);
    fit.assign(fit.seeds(rng));
    for (int round = 0; round < ROUNDS; round++) {
      fit.assign(fit.clusters());
    }
    return fit.clusters().stream()
        .sorted(Comparator.comparingDouble(Cluster::weight).reversed())
        .map(Clusters::widened)
        .toList();
  }

  private static Cluster widened(Cluster one) {
    return new Cluster(
        one.weight(), one.mean(), Arrays.stream(one.covariance()).map(x -> WIDENING * x).toArray());
  }

  /** Points drawn by weight, each with the spread of all. */
  private List<Cluster> seeds(Rng rng) {
    double[] covariance = moments(weights.shares()).covariance();
    return Arrays.stream(weights.resample(shares.length, rng.uniform()))
        .mapToObj(s -> new Cluster(1, points[s], covariance))
        .toList();
  }

  private void assign(List<Cluster> clusters) {
    Arrays.stream(shares).forEach(share -> Arrays.fill(share, Double.NEGATIVE_INFINITY));
    double[] gap = new double[n];
    for (int k = 0; k < clusters.size(); k++) {
      Cluster cluster = clusters.get(k);
      double[] root = Dense.cholesky(cluster.covariance(), n);
      double height = Math.log(cluster.weight()) + Dense.logNormal(root, new double[n], n);
      for (int s = 0; s < points.length; s++) {
        for (int i = 0; i < n; i++) {
          gap[i] = points[s][i] - cluster.mean()[i];
        }
        Dense.solveLower(root, gap, n);
        shares[k][s] = height - Dense.dot(gap, 0, gap, n) / 2;
      }
    }
    for (int s = 0; s < points.length; s++) {
      normalise(s);
    }
  }

  private void normalise(int point) {
    double top = Double.NEGATIVE_INFINITY;
    for (double[] share : shares) {
      top = Math.max(top, share[point]);
    }
    double sum = 0;
    for (double[] share : shares) {
      share[point] = share[point] > top - NEGLIGIBLE ? Math.exp(share[point] - top) : 0;
      sum += share[point];
    }
    for (double[] share : shares) {
      share[point] *= weights.shares()[point] / sum;
    }
  }

  private List<Cluster> clusters() {
    List<Cluster> raw =
        Arrays.stream(shares).map(this::moments).filter(one -> one.weight() > 0).toList();
    double[] average = new double[n * n];
    for (Cluster one : raw) {
      Arrays.setAll(average, k -> average[k] + one.weight() * one.covariance()[k]);
    }
    double doubt = n / weights.effective();
    List<Cluster> shrunk = new ArrayList<>();
    for (Cluster one : raw) {
      double[] covariance =
          Dense.between(one.covariance(), average, doubt / (doubt + one.weight()));
      shrunk.add(new Cluster(one.weight(), one.mean(), covariance));
    }
    return shrunk;
  }

  private Cluster moments(double[] share) {
    double total = Arrays.stream(share).sum();
    double[] mean = new double[n];
    for (int s = 0; s < points.length; s++) {
      for (int i = 0; i < n && share[s] > 0; i++) {
        mean[i] += share[s] / total * points[s][i];
      }
    }
    double[] covariance = new double[n * n];
    double[] gap = new double[n];
    for (int s = 0; s < points.length; s++) {
      for (int i = 0; i < n && share[s] > 0; i++) {
        gap[i] = points[s][i] - mean[i];
        double weighted = share[s] / total * gap[i];
        for (int j = 0; j <= i; j++) {
          covariance[i * n + j] += weighted * gap[j];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      covariance[i * n + i] += RIDGE;
      for (int j = 0; j < i; j++) {
        covariance[j * n + i] = covariance[i * n + j];
      }
    }
    return new Cluster(total, mean, covariance);
  }
}
