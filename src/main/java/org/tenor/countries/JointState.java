package org.tenor.countries;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.mcmc.Archive;
import org.tenor.model.gaussian.GaussianParameters;

/** Where a chain stands. Factors are held as gaps from their sample means. */
final class JointState implements Archive.Part {
  final Countries model;

  /** Each country's values, of which those of prices and errors count. */
  final double[][] own;

  final double[] drifts;
  final double[] phi;
  final double[] correlations;

  /** {@code [factor][date]}. */
  final double[][] path;

  private final int states;
  private final int steps;

  /** Starts with countries that are apart, on the factors that their curves show. */
  JointState(Countries model) {
    this.model = model;
    states = model.states();
    steps = model.timeline().size() - 1;
    own = new double[model.all().size()][];
    drifts = new double[states];
    phi = new double[states * states];
    correlations = Dense.identity(states);
    path = new double[states][steps + 1];
    for (int i = 0; i < states; i++) {
      int state = i;
      Country country = model.all().get(i / model.factors());
      double[][] rough = country.pricing().roughFactors().orElseThrow();
      int first = model.timeline().first(country);
      Arrays.setAll(
          path[i],
          t ->
              rough[Math.max(0, Math.min(rough.length - 1, t - first))][state % model.factors()]
                  - model.mean(state));
      phi[i * states + i] = Math.min(0.999, model.priorMean(i, i));
    }
  }

  /** The shocks of the steps, {@code [factor][step]}. */
  double[][] shocks() {
    double[][] shocks = new double[states][steps];
    for (int i = 0; i < states; i++) {
      for (int t = 0; t < steps; t++) {
        shocks[i][t] = path[i][t + 1] - drifts[i];
      }
      for (int j = 0; j < states; j++) {
        Columns.add(shocks[i], -phi[i * states + j], path[j]);
      }
    }
    return shocks;
  }

  /** L⁻¹, which leaves each country's shocks standard normal. */
  double[] whitener() {
    double[] whole = new double[states * states];
    for (int c = 0; c < own.length; c++) {
      model.place(whitener(own[c], model.factors()), c, whole);
    }
    return whole;
  }

  /** The inverse of one country's {@code sigma}. */
  static double[] whitener(double[] values, int n) {
    return Dense.inverse(GaussianParameters.of(values, n).sigma(), n);
  }

  /** Adds a multiple of matrix · columns to other columns. */
  static double[][] addProduct(double[][] to, double scale, double[] matrix, double[][] columns) {
    for (int k = 0; k < matrix.length; k++) {
      Columns.add(to[k / columns.length], scale * matrix[k], columns[k % columns.length]);
    }
    return to;
  }

  /**
   * The sums over the steps of each of some columns, so many dates on, times each of the others.
   */
  double[] sums(double[][] left, int lead, double[][] right) {
    double[] sums = new double[left.length * right.length];
    Arrays.setAll(
        sums, k -> Dense.dot(left[k / right.length], lead, right[k % right.length], 0, steps));
    return sums;
  }

  double[] values() {
    return model.values(own, drifts, phi, correlations);
  }

  /** The factors, {@code [date][factor]}. */
  double[][] factors() {
    double[][] rows = new double[steps + 1][states];
    for (int t = 0; t <= steps; t++) {
      for (int i = 0; i < states; i++) {
        rows[t][i] = path[i][t] + model.mean(i);
      }
    }
    return rows;
  }

  @Override
  public void archive(Archive archive) {
    Stream.of(own, path, new double[][] {drifts, phi, correlations})
        .flatMap(Arrays::stream)
        .forEach(archive::numbers);
  }
}
