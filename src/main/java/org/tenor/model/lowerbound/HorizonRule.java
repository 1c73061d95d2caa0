package org.tenor.model.lowerbound;

import java.util.stream.IntStream;

/**
 * Quadrature for a yield, which is the mean of the forward rates 0, 1, 2, … steps ahead. Forward
 * rates are computed at a few horizons, the nodes, and between them follow local polynomials in the
 * square root of the horizon. The first steps are all nodes, as the bound makes a kink there.
 */
final class HorizonRule {
  /** The nodes through which each local polynomial passes. */
  private static final int STENCIL = 6;

  /** The gap after a node, as a share of its horizon. */
  private static final double GROWTH = 0.25;

  private final double[] maturities;
  private final double[] steps;
  private final int[] nodes;
  private final int[] firstNode;
  private final double[][] basis;
  private final double[][] weights;

  /** The rule for ascending maturities in years. With {@code everyStep} it is the exact sum. */
  HorizonRule(double[] maturities, double step, boolean everyStep) {
    this.maturities = maturities.clone();
    steps = new double[maturities.length];
    for (int j = 0; j < steps.length; j++) {
      steps[j] = FactorLaw.steps(maturities[j], step);
    }
    nodes = nodes((int) Math.ceil(steps[steps.length - 1]) - 1, everyStep ? 0 : GROWTH);
    firstNode = new int[lastHorizon() + 1];
    basis = new double[lastHorizon() + 1][];
    for (int horizon = 0, k = 0; horizon < basis.length; horizon++) {
      if (nodes[k] == horizon) {
        firstNode[horizon] = k++;
        basis[horizon] = new double[] {1};
      } else {
        firstNode[horizon] = Math.min(k - STENCIL / 2, nodes.length - STENCIL);
        basis[horizon] = lagrange(firstNode[horizon], horizon);
      }
    }
    weights = new double[steps.length][];
    for (int j = 0; j < steps.length; j++) {
      int count = (int) Math.ceil(steps[j]);
      weights[j] = new double[reach(count - 1)];
      for (int horizon = 0; horizon < count; horizon++) {
        double share = Math.min(1, steps[j] - horizon) / steps[j];
        for (int k = 0; k < basis[horizon].length; k++) {
          weights[j][firstNode[horizon] + k] += share * basis[horizon][k];
        }
      }
    }
  }

  /** The maturities in years. No array of this class is to be changed. */
  double[] maturities() {
    return maturities;
  }

  /** The maturities in steps. */
  double[] steps() {
    return steps;
  }

  /** The horizons at which forward rates are computed, ascending from zero. */
  int[] nodes() {
    return nodes;
  }

  int lastHorizon() {
    return nodes[nodes.length - 1];
  }

  /** A maturity's weights on the first so many nodes. They add up to one. */
  double[] weights(int maturity) {
    return weights[maturity];
  }

  /** A horizon's weights on the nodes from {@link #firstNode} on. */
  double[] basis(int horizon) {
    return basis[horizon];
  }

  int firstNode(int horizon) {
    return firstNode[horizon];
  }

  /** How many nodes the horizons up to the given one lean on. */
  int reach(int horizon) {
    int before = Math.max(0, horizon - 1);
    return Math.max(
        firstNode[horizon] + basis[horizon].length, firstNode[before] + basis[before].length);
  }

  private static int[] nodes(int last, double growth) {
    IntStream.Builder nodes = IntStream.builder();
    int horizon = 0;
    for (; horizon < last; horizon += Math.max(1, (int) Math.round(growth * horizon))) {
      nodes.add(horizon);
    }
    return nodes.add(horizon).build().toArray();
  }

  private double[] lagrange(int first, int horizon) {
    double[] shares = new double[STENCIL];
    for (int k = 0; k < STENCIL; k++) {
      shares[k] = 1;
      for (int other = 0; other < STENCIL; other++) {
        if (other != k) {
          double root = Math.sqrt(nodes[first + other]);
          shares[k] *= (Math.sqrt(horizon) - root) / (Math.sqrt(nodes[first + k]) - root);
        }
      }
    }
    return shares;
  }
}
