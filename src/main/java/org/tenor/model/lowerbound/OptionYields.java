package org.tenor.model.lowerbound;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Measurement;

/**
 * Shadow-rate yields as the unbounded model's, which are exact, plus the mean over horizons of an
 * option's value, which a {@link HorizonRule} sums. With convexity the option is on the forward
 * rate, as in Wu and Xia (2016); without, on the expected rate, which is the first-order
 * approximation of Priebsch (2013).
 */
final class OptionYields implements Measurement {
  /** What an approximation adds to the forward rate at each node, beyond the option's value. */
  interface Correction {
    /**
     * Adds to {@code forwards}, given each node's distance above the bound in standard deviations.
     */
    void add(double[] distances, double[] forwards);

    /** The same, and adds to {@code slopes[factor][node]} the derivatives in the factors. */
    void add(double[] distances, double[] forwards, double[][] slopes);
  }

  /** All that the yields take from the parameters, or the derivatives by those numbers. */
  record Numbers(
      double[] bound,
      double[] linearIntercept,
      double[] linearLoadings,
      double[] sds,
      double[] distanceIntercept,
      double[][] distanceLoadings) {
    double[][] parts() {
      double[][] all =
          Arrays.copyOf(
              new double[][] {bound, linearIntercept, linearLoadings, sds, distanceIntercept},
              5 + distanceLoadings.length);
      System.arraycopy(distanceLoadings, 0, all, 5, distanceLoadings.length);
      return all;
    }

    Numbers blank() {
      return new Numbers(
          new double[1],
          new double[linearIntercept.length],
          new double[linearLoadings.length],
          new double[sds.length],
          new double[sds.length],
          new double[distanceLoadings.length][sds.length]);
    }
  }

  /** Stands in for an sd of zero, which makes the option worth what it pays. */
  static final double LEAST_SD = 1e-30;

  private final int n;
  private final double bound;
  private final HorizonRule rule;
  private final Correction correction;
  private final double[] linearIntercept;
  private final double[] linearLoadings;
  private final double[] sds;
  private final double[] distanceIntercept;
  private final double[][] distanceLoadings;
  private final double[] distances;
  private final double[] extras;
  private final double[][] slopes;

  private OptionYields(
      ShadowMoments moments,
      double bound,
      HorizonRule rule,
      double optionConvexity,
      double linearConvexity,
      Correction correction) {
    this.n = moments.loadings().length / moments.sd().length;
    this.bound = bound;
    this.rule = rule;
    this.correction = correction;
    int[] nodes = rule.nodes();
    sds = new double[nodes.length];
    distanceIntercept = new double[nodes.length];
    distanceLoadings = new double[n][nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      int h = nodes[k];
      sds[k] = Math.max(LEAST_SD, moments.sd()[h]);
      distanceIntercept[k] =
          moments.intercept()[h] - optionConvexity * moments.convexity()[h] - bound;
      for (int i = 0; i < n; i++) {
        distanceLoadings[i][k] = moments.loadings()[h * n + i];
      }
    }
    distances = new double[nodes.length];
    extras = new double[nodes.length];
    slopes = new double[n][nodes.length];
    linearIntercept = new double[series()];
    linearLoadings = new double[series() * n];
    sumUnbounded(moments, linearConvexity);
  }

  static OptionYields firstOrder(FactorLaw law, Quadric rate, double bound, HorizonRule rule) {
    return new OptionYields(
        ShadowMoments.of(law, rate, rule.lastHorizon()), bound, rule, 0, 0, None.NONE);
  }

  static OptionYields wuXia(FactorLaw law, Quadric rate, double bound, HorizonRule rule) {
    return new OptionYields(
        ShadowMoments.of(law, rate, rule.lastHorizon()), bound, rule, 1, 1, None.NONE);
  }

  static OptionYields secondOrder(FactorLaw law, Quadric rate, double bound, HorizonRule rule) {
    ShadowMoments moments = ShadowMoments.of(law, rate, rule.lastHorizon());
    return new OptionYields(moments, bound, rule, 0, 1, new LostConvexity(law, moments, rule));
  }

  @Override
  public int series() {
    return rule.steps().length;
  }

  @Override
  public void values(double[] state, double[] out) {
    valueOptions(state);
    correction.add(distances, extras);
    for (int j = 0; j < linearIntercept.length; j++) {
      out[j] = Math.max(bound, sum(j, state));
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    valueOptions(state);
    for (int k = 0; k < distances.length; k++) {
      double slope = NormalLoss.slope(distances[k]);
      for (int i = 0; i < n; i++) {
        slopes[i][k] = slope * distanceLoadings[i][k];
      }
    }
    correction.add(distances, extras, slopes);
    for (int j = 0; j < linearIntercept.length; j++) {
      double[] weights = rule.weights(j);
      double value = sum(j, state);
      for (int i = 0; i < n; i++) {
        double slope = linearLoadings[j * n + i] + Dense.dot(weights, 0, slopes[i], weights.length);
        loadings[j * n + i] = value < bound ? 0 : slope;
      }
      intercept[j] = Math.max(bound, value) - Dense.dot(loadings, j * n, state, n);
    }
  }

  @Override
  public Batch batch(int[][] rows, int states) {
    return correction == None.NONE
        ? new OptionBatch(this, rows)
        : Measurement.super.batch(rows, states);
  }

  Numbers numbers() {
    return new Numbers(
        new double[] {bound},
        linearIntercept,
        linearLoadings,
        sds,
        distanceIntercept,
        distanceLoadings);
  }

  HorizonRule rule() {
    return rule;
  }

  /** In short loops, whose steps do not wait for each other. */
  private void valueOptions(double[] state) {
    double[] z = distances;
    if (n == 3) {
      double[] first = distanceLoadings[0];
      double[] second = distanceLoadings[1];
      double[] third = distanceLoadings[2];
      double a = state[0];
      double b = state[1];
      double c = state[2];
      for (int k = 0; k < z.length; k++) {
        z[k] = (distanceIntercept[k] + first[k] * a + second[k] * b + third[k] * c) / sds[k];
      }
    } else {
      for (int k = 0; k < z.length; k++) {
        double distance = distanceIntercept[k];
        for (int i = 0; i < n; i++) {
          distance += distanceLoadings[i][k] * state[i];
        }
        z[k] = distance / sds[k];
      }
    }
    for (int k = 0; k < z.length; k++) {
      extras[k] = sds[k] * NormalLoss.value(z[k]);
    }
  }

  /** Quadrature can leave it a trace below the bound, so callers floor it. */
  private double sum(int maturity, double[] state) {
    double[] weights = rule.weights(maturity);
    return linearIntercept[maturity]
        + Dense.dot(linearLoadings, maturity * n, state, n)
        + Dense.dot(weights, 0, extras, weights.length);
  }

  private void sumUnbounded(ShadowMoments moments, double convexity) {
    double level = 0;
    double[] slope = new double[n];
    double done = 0;
    for (int j = 0; j < linearIntercept.length; j++) {
      double steps = rule.steps()[j];
      while (done < steps) {
        int h = (int) done;
        double until = Math.min(h + 1, steps);
        level += (until - done) * (moments.intercept()[h] - convexity * moments.convexity()[h]);
        for (int i = 0; i < n; i++) {
          slope[i] += (until - done) * moments.loadings()[h * n + i];
        }
        done = until;
      }
      linearIntercept[j] = level / steps;
      for (int i = 0; i < n; i++) {
        linearLoadings[j * n + i] = slope[i] / steps;
      }
    }
  }

  private enum None implements Correction {
    NONE;

    @Override
    public void add(double[] distances, double[] forwards) {}

    @Override
    public void add(double[] distances, double[] forwards, double[][] slopes) {}
  }
}
