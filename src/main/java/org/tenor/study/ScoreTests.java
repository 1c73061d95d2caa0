package org.tenor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;
import org.tenor.timeseries.LongRunVariance;
import org.tenor.timeseries.Var;

/**
 * Duffee and Stanton's (2012) section 8: the moments of maximum likelihood and of EMM at the true
 * values of an AR(1), the tests of equations 30, 32 and 33, and the restricted estimates of
 * equations 34 and 35. Moments are multiplied by √T, so that their variance should be S.
 */
record ScoreTests(double intercept, double slope, double variance) {
  static final String METHOD = "score-tests";

  private static final int GRID = 400;

  List<Estimate> on(Var fit) {
    int count = fit.rows();
    double[] fitted = {fit.intercept()[0], fit.matrix()[0], fit.covariance()[0]};
    double[] before = Dense.flatten(fit.regressors());
    double[] after = Dense.flatten(fit.outcomes());
    double[][] scores = new double[count][];
    Arrays.setAll(scores, t -> score(fitted, before[t], after[t]));
    SimpleMatrix spread = LongRunVariance.aboutZero(scores, 0);
    SimpleMatrix weight = spread.invert().scale(count);
    double first = StatUtils.mean(before);
    double second = StatUtils.sumSq(before) / count;

    DoubleFunction<SimpleMatrix> likelihood =
        trial -> meanScore(fitted, new double[] {intercept, trial, variance}, first, second);
    DoubleFunction<SimpleMatrix> simulated =
        trial -> {
          double mean = intercept / (1 - trial);
          double square = mean * mean + variance / (1 - trial * trial);
          return meanScore(new double[] {intercept, trial, variance}, fitted, mean, square);
        };
    SimpleMatrix h = likelihood.apply(slope);
    SimpleMatrix m = simulated.apply(slope);
    double mean = intercept / (1 - slope);
    double square = mean * mean + variance / (1 - slope * slope);
    SimpleMatrix robust =
        curvature(fitted, fitted, first, second)
            .mult(
                curvature(new double[] {intercept, slope, variance}, fitted, mean, square)
                    .solve(m));

    List<Estimate> rows = new ArrayList<>(List.of(Estimate.of("phi", slope, fitted[1])));
    for (int k = 0; k < 3; k++) {
      rows.add(Estimate.figure("ml_moment." + (k + 1), Math.sqrt(count) * h.get(k)));
      rows.add(Estimate.figure("emm_moment." + (k + 1), Math.sqrt(count) * m.get(k)));
      rows.add(Estimate.figure("moment_variance." + (k + 1), spread.get(k, k)));
    }
    rows.add(Estimate.figure("ml_p", tail(form(h, weight))));
    rows.add(Estimate.figure("emm_p", tail(form(m, weight))));
    rows.add(Estimate.figure("robust_emm_p", tail(form(robust, weight))));
    double reach = 10 * Math.sqrt(fitted[2] / (count * (second - first * first)));
    double low = Math.max(-1, Math.min(slope, fitted[1]) - reach);
    double high = Math.max(slope, fitted[1]) + reach;
    rows.add(Estimate.of("phi_restricted_ml", slope, least(likelihood, weight, low, high)));
    rows.add(
        Estimate.of("phi_restricted_emm", slope, least(simulated, weight, low, Math.min(1, high))));
    return rows;
  }

  private static double[] score(double[] at, double before, double after) {
    double e = after - at[0] - at[1] * before;
    return new double[] {e / at[2], e * before / at[2], (e * e / at[2] - 1) / (2 * at[2])};
  }

  /**
   * Equation 31: the mean score at some values, where the data follow others and their earlier date
   * has the given two moments. With the estimate as the law, it is the sample's own mean score.
   */
  private static SimpleMatrix meanScore(double[] law, double[] at, double first, double second) {
    double a = law[0] - at[0];
    double b = law[1] - at[1];
    double squares = a * a + b * b * second + 2 * a * b * first + law[2];
    return new SimpleMatrix(
            new double[] {a + b * first, a * first + b * second, (squares / at[2] - 1) / 2})
        .divide(at[2]);
  }

  /** Minus the slope of {@link #meanScore} in the values at which it is taken: C, or d. */
  private static SimpleMatrix curvature(double[] law, double[] at, double first, double second) {
    SimpleMatrix mean = meanScore(law, at, first, second);
    double last = 2 * mean.get(2) + 1 / (2 * at[2]);
    return new SimpleMatrix(
            new double[][] {
              {1, first, mean.get(0)},
              {first, second, mean.get(1)},
              {mean.get(0), mean.get(1), last}
            })
        .divide(at[2]);
  }

  /** EMM's criterion can have two minima, so the search is by ever finer grids. */
  private static double least(
      DoubleFunction<SimpleMatrix> moments, SimpleMatrix weight, double low, double high) {
    double width = (high - low) / GRID;
    double best = low;
    double smallest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < GRID; k++) {
      double trial = low + (k + 0.5) * width;
      double value = form(moments.apply(trial), weight);
      if (value < smallest) {
        smallest = value;
        best = trial;
      }
    }
    return width < 1e-6
        ? best
        : least(moments, weight, Math.max(low, best - width), Math.min(high, best + width));
  }

  private static double form(SimpleMatrix moments, SimpleMatrix weight) {
    return moments.dot(weight.mult(moments));
  }

  private static double tail(double statistic) {
    return Gamma.regularizedGammaQ(1.5, statistic / 2);
  }
}
