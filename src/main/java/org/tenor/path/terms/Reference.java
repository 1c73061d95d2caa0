package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * Where the square-root factors lie, as some draws have them. It shapes the coordinates only, never
 * the posterior.
 *
 * <p>The data often leave a factor's level open, and its shocks' variance moves with that level. So
 * each site's value is regressed on the factors that best fit the mean yields, and follows the
 * parameters.
 */
final class Reference {
  /** A site is pinned no more tightly than this share of the size of a step from zero. */
  private static final double TIGHTEST = 0.03;

  /** Keeps the fit of the mean yields within some 5% of zero where factors are alike. */
  private static final double RIDGE = 400;

  /** As {@link Band#eliminate} takes them. */
  final double[] pins;

  final double[] centres;

  private final Terms terms;
  private final StepCurvature steps;
  private final CellTerms yields;
  private final int n;
  private final int m;
  private final double[] meanYields;
  private final double[] weights;
  private final double[] usualMeans;
  private final double[] floors;

  /**
   * By factor and step: its usual level, that level's response to the mean factor, and the slope of
   * its hyperbola.
   */
  private final double[][] usual;

  private final double[][] responses;
  private final double[][] slopes;
  private final double[] byMean;
  private double[] means = {};

  /** Of the draws so far: the path, the mean factors, and the size of a step from zero. */
  private final List<double[][]> seen = new ArrayList<>();

  Reference(Terms terms, StepCurvature steps) {
    this.terms = terms;
    this.steps = steps;
    yields = terms.groups.get(0);
    n = terms.n;
    m = terms.m;
    pins = new double[terms.path.values.length];
    centres = pins.clone();
    meanYields =
        yields.strands.stream()
            .mapToDouble(own -> Columns.sum(own.observed) / own.dates.length)
            .toArray();
    weights = meanYields.clone();
    usualMeans = new double[m];
    floors = new double[m];
    byMean = new double[m];
    usual = new double[m][terms.path.sites - 1];
    responses = new double[m][terms.path.sites - 1];
    slopes = new double[m][terms.path.sites - 1];
  }

  /** Writes the levels that set each step's variance. A hyperbola keeps them above zero. */
  void follow() {
    means = meanFactors(yields.measurement);
    for (int i = 0; i < m; i++) {
      double floor = floors[i] * floors[i];
      double[] level = steps.levels[i];
      double[] radius = slopes[i];
      Columns.plus(level, usual[i], means[i] - usualMeans[i], responses[i]);
      for (int t = 0; t < level.length; t++) {
        radius[t] = Math.sqrt(level[t] * level[t] + floor);
      }
      for (int t = 0; t < level.length; t++) {
        level[t] = (level[t] + radius[t]) * 0.5;
      }
      Columns.invert(radius);
      Columns.multiply(slopes[i], radius, level);
    }
  }

  void followBack() {
    for (int i = 0; i < m; i++) {
      Columns.multiply(steps.byLevel[i], steps.byLevel[i], slopes[i]);
      byMean[i] = Columns.dot(steps.byLevel[i], responses[i]);
    }
  }

  double change(Measurement moved) {
    return Columns.change(byMean, means, meanFactors(moved));
  }

  /** Takes note of where the terms stand. */
  void observe() {
    if (seen.isEmpty()) {
      Arrays.setAll(weights, j -> 1 / yields.errors.variances()[yields.strands.get(j).series]);
    }
    double[] sizes = new double[m];
    Arrays.setAll(
        sizes,
        i -> terms.law.beta[i * m + i] / (2 * Math.pow(terms.law.rows[2 * n * i + n + i], 2)));
    seen.add(new double[][] {terms.path.values.clone(), meanFactors(yields.measurement), sizes});
  }

  /** Refits to what was observed, if anything, and forgets that. */
  void refit() {
    for (int i = 0; i < m && !seen.isEmpty(); i++) {
      double[] mean = across(1, i);
      usualMeans[i] = Columns.sum(mean) / mean.length;
      floors[i] = Columns.sum(across(2, i)) / mean.length;
      double least = Math.pow(TIGHTEST * floors[i], 2);
      double spread =
          Math.max(0, Columns.dot(mean, mean) / mean.length - usualMeans[i] * usualMeans[i])
              + least;
      double[] response = new double[terms.path.sites];
      for (int site = 0, k = i; k < pins.length; site++, k += n) {
        double[] x = across(0, k);
        centres[k] = Columns.sum(x) / x.length;
        double square = Columns.dot(x, x) / x.length + least;
        double variance = Math.max(least, square - centres[k] * centres[k]);
        // If the mean factor has not moved, a site is taken to follow it unless it rests on zero.
        double guess = 1 - variance / square;
        response[site] =
            (Columns.dot(x, mean) / x.length - centres[k] * usualMeans[i] + least * guess) / spread;
        // Near the site's own precision where zero is within its reach, and soon nothing beyond.
        pins[k] = 2 * variance / (square * square);
      }
      // The exact law's spread depends on both ends of a step, and Euler's on its start.
      int end = terms.law.exactRoots ? 1 : 0;
      for (int t = 0; t < usual[i].length; t++) {
        usual[i][t] = (centres[t * n + i] + centres[(t + end) * n + i]) / 2;
        responses[i][t] = (response[t] + response[t + end]) / 2;
      }
    }
    seen.clear();
  }

  private double[] across(int part, int place) {
    double[] values = new double[seen.size()];
    Arrays.setAll(values, s -> seen.get(s)[part][place]);
    return values;
  }

  private double[] meanFactors(Measurement pricing) {
    double[] fit = new double[n];
    if (m == 0 || !(pricing instanceof LinearMeasurement linear)) {
      return fit;
    }
    double[] information = new double[n * n];
    for (int i = 0; i < n; i++) {
      information[i * n + i] = RIDGE;
      for (int j = 0; j < weights.length; j++) {
        Strand strand = yields.strands.get(j);
        int row = strand.rows[strand.dates[strand.dates.length / 2]];
        double weighted = weights[j] * linear.loadings()[row * n + i];
        fit[i] += weighted * (meanYields[j] - linear.intercept()[row]);
        for (int l = 0; l <= i; l++) {
          information[i * n + l] += weighted * linear.loadings()[row * n + l];
        }
      }
    }
    return Dense.solve(Dense.cholesky(information, n), fit, n);
  }
}
