package org.tenor.model.lowerbound;

import org.tenor.math.Dense;
import org.tenor.math.Normal;

/**
 * The variance term of Priebsch's (2013) second-order yield, (E R − Var R / 2) / maturity, as the
 * convexity that the bound takes from each forward rate.
 *
 * <p>Mehler's expansion gives the covariance of two bounded rates as σ σ′ Σ ρᵐ cₘ(z) cₘ(z′) / m!,
 * where z is the distance above the bound, c₁ = Φ and cₘ = φ Heₘ₋₂. Only the cₘ depend on the
 * factors, so the rest is summed once for all dates, and no bivariate normal integral is needed.
 */
final class LostConvexity implements OptionYields.Correction {
  private static final int TERMS = 8;

  /** For each node, flat over the nodes that it leans on and then the terms. */
  private final double[][] weights;

  private final double[] unbounded;
  private final double[][] distanceSlopes;
  private final double[] terms;
  private final double[] termSlopes;
  private final double[] inDistances;

  LostConvexity(FactorLaw law, ShadowMoments moments, HorizonRule rule) {
    int n = law.dimension();
    int[] nodes = rule.nodes();
    double[] withFactors = moments.covariancesWithFactors(law);
    weights = new double[nodes.length][];
    unbounded = new double[nodes.length];
    distanceSlopes = new double[n][nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      int h = nodes[k];
      unbounded[k] = moments.convexity()[h];
      for (int i = 0; i < n; i++) {
        distanceSlopes[i][k] =
            moments.loadings()[h * n + i] / Math.max(OptionYields.LEAST_SD, moments.sd()[h]);
      }
      weights[k] = new double[rule.reach(h) * TERMS];
      for (int earlier = 1; earlier <= h; earlier++) {
        double correlation = moments.correlation(withFactors, h, earlier);
        double size = law.step() * moments.sd()[h] * moments.sd()[earlier] / (earlier == h ? 2 : 1);
        double[] basis = rule.basis(earlier);
        for (int m = 0; m < TERMS; m++) {
          size *= correlation / (m + 1);
          for (int b = 0; b < basis.length; b++) {
            weights[k][(rule.firstNode(earlier) + b) * TERMS + m] += size * basis[b];
          }
        }
      }
    }
    terms = new double[nodes.length * TERMS];
    termSlopes = new double[nodes.length * TERMS];
    inDistances = new double[nodes.length];
  }

  @Override
  public void add(double[] distances, double[] forwards) {
    expand(distances);
    for (int k = 0; k < forwards.length; k++) {
      double convexity = 0;
      for (int other = 0; other * TERMS < weights[k].length; other++) {
        convexity += pair(k, terms, other, terms);
      }
      forwards[k] += unbounded[k] - convexity;
    }
  }

  @Override
  public void add(double[] distances, double[] forwards, double[][] slopes) {
    add(distances, forwards);
    for (int k = 0; k < forwards.length; k++) {
      int count = weights[k].length / TERMS;
      double own = 0;
      for (int other = 0; other < count; other++) {
        own += pair(k, termSlopes, other, terms);
        inDistances[other] = pair(k, terms, other, termSlopes);
      }
      inDistances[k] += own;
      for (int i = 0; i < slopes.length; i++) {
        slopes[i][k] -= Dense.dot(inDistances, 0, distanceSlopes[i], count);
      }
    }
  }

  private double pair(int node, double[] own, int other, double[] its) {
    double[] weight = weights[node];
    double sum = 0;
    for (int m = 0; m < TERMS; m++) {
      sum += own[node * TERMS + m] * weight[other * TERMS + m] * its[other * TERMS + m];
    }
    return sum;
  }

  private void expand(double[] distances) {
    for (int k = 0; k < distances.length; k++) {
      boolean near = Math.abs(distances[k]) < NormalLoss.REACH;
      double z = near ? distances[k] : 0;
      double before = 0;
      double current = near ? Normal.density(z) : 0;
      terms[k * TERMS] = 1 + NormalLoss.slope(distances[k]);
      termSlopes[k * TERMS] = current;
      for (int m = 1; m < TERMS; m++) {
        double next = z * current - (m - 1) * before;
        terms[k * TERMS + m] = current;
        termSlopes[k * TERMS + m] = -next;
        before = current;
        current = next;
      }
    }
  }
}
