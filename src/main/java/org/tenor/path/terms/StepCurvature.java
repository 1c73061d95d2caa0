package org.tenor.path.terms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.model.ShockScale;

/**
 * The dynamics' part of the band: their normal shocks, with the variances that they have along an
 * anchor.
 */
final class StepCurvature {
  /**
   * By step: the anchor's square-root factors, and what {@link StepTerms} has of a shared scale.
   */
  final double[][] levels;

  final double[][] byLevel;
  final double[] scales;
  final double[] scaleCurvatures;
  final double[] scalePulls;

  /** The precision of each shock at each step, and the derivatives by them. */
  final double[][] weights;

  final double[][] byWeight;

  private final StepLaw at;
  private final int n;
  private final List<Entries> entries;

  /**
   * Over the states before a step and then those after it: the linear terms, and the lower
   * triangle.
   */
  private final double[][] linear;

  private final double[][][] precision;

  StepCurvature(StepLaw at, Band band, int steps) {
    this.at = at;
    n = at.n;
    levels = new double[at.m][steps];
    byLevel = new double[at.m][steps];
    scales = Dense.filled(steps, 1);
    scaleCurvatures = new double[steps];
    scalePulls = new double[steps];
    weights = new double[n][steps];
    byWeight = new double[n][steps];
    int[] starts = IntStream.range(0, steps).toArray();
    int[] ends = IntStream.rangeClosed(1, steps).toArray();
    entries =
        List.of(
            Entries.linear(band, n, starts),
            Entries.linear(band, n, ends),
            Entries.own(band, n, starts),
            Entries.between(band, n, ends, starts),
            Entries.own(band, n, ends));
    linear = new double[2 * n][];
    precision = new double[2 * n][2 * n][];
    for (int p = 0; p < 2 * n; p++) {
      linear[p] = entries.get(p / n).columns[p % n];
      for (int q = 0; q <= p; q++) {
        precision[p][q] = entries.get(2 + p / n + q / n).columns[p % n * n + q % n];
      }
    }
  }

  void approximate(Band band) {
    entries.forEach(Entries::clear);
    int scaled = at.scale.map(ShockScale::shocks).orElse(0);
    for (int shock = 0; shock < n; shock++) {
      double[] weight = weights[shock];
      Arrays.fill(weight, at.alpha[shock]);
      Arrays.fill(byWeight[shock], 0);
      for (int i = 0; i < at.m; i++) {
        Columns.add(weight, at.beta[shock * at.m + i], levels[i]);
      }
      Columns.invert(weight);
      if (shock < scaled) {
        Columns.multiply(weight, weight, scales);
      }
      for (int p = 0, row = 2 * n * shock; p < 2 * n; p++) {
        Columns.add(linear[p], at.rows[row + p] * at.targets[shock], weight);
        for (int q = 0; q <= p; q++) {
          Columns.add(precision[p][q], at.rows[row + p] * at.rows[row + q], weight);
        }
      }
      for (int p = 0, row = shock * n; p <= shock; p++) {
        linear[p][0] += at.firstRows[row + p] * at.firstTargets[shock];
        for (int q = 0; q <= p; q++) {
          precision[p][q][0] += at.firstRows[row + p] * at.firstRows[row + q];
        }
      }
    }
    if (scaled > 0 && scaled < n) {
      Columns.add(linear[n + scaled], 1, scalePulls);
      Columns.add(precision[n + scaled][n + scaled], 1, scaleCurvatures);
    }
    entries.forEach(part -> part.addTo(band));
  }

  /** An entry of a row that is zero is so by the model's form, and gets no derivative. */
  void approximateBack(Band band, StepLaw by) {
    entries.forEach(part -> part.takeBack(band));
    Columns.clear(byLevel);
    for (int shock = 0; shock < n; shock++) {
      for (int p = 0, row = 2 * n * shock; p < 2 * n; p++) {
        double entry = at.rows[row + p];
        double slope = termBack(linear[p], entry * at.targets[shock], shock);
        by.rows[row + p] += slope * at.targets[shock];
        by.targets[shock] += slope * entry;
        for (int q = 0; q <= p; q++) {
          slope = termBack(precision[p][q], entry * at.rows[row + q], shock);
          by.rows[row + p] += slope * at.rows[row + q];
          by.rows[row + q] += slope * entry;
        }
      }
      weightsBack(shock, by);
      firstDateBack(shock, by);
    }
  }

  /** For a coefficient times a shock's weights: returns the derivative by the coefficient. */
  private double termBack(double[] by, double coefficient, int shock) {
    Columns.add(byWeight[shock], coefficient, by);
    return coefficient == 0 ? 0 : Columns.dot(weights[shock], by);
  }

  private void weightsBack(int shock, StepLaw by) {
    double[] lessByVariance = byWeight[shock];
    Columns.multiply(lessByVariance, lessByVariance, weights[shock]);
    Columns.multiply(lessByVariance, lessByVariance, weights[shock]);
    by.alpha[shock] -= Columns.sum(lessByVariance);
    for (int i = 0, entry = shock * at.m; i < at.m; i++, entry++) {
      by.beta[entry] -= at.beta[entry] == 0 ? 0 : Columns.dot(lessByVariance, levels[i]);
      Columns.add(byLevel[i], -at.beta[entry], lessByVariance);
    }
  }

  private void firstDateBack(int shock, StepLaw by) {
    for (int p = 0, row = shock * n; p <= shock; p++) {
      by.firstRows[row + p] += linear[p][0] * at.firstTargets[shock];
      by.firstTargets[shock] += linear[p][0] * at.firstRows[row + p];
      for (int q = 0; q <= p; q++) {
        by.firstRows[row + p] += precision[p][q][0] * at.firstRows[row + q];
        by.firstRows[row + q] += precision[p][q][0] * at.firstRows[row + p];
      }
    }
  }
}
