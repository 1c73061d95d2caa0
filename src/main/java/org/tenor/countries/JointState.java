package org.tenor.countries;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.mcmc.Archive;
import org.tenor.model.gaussian.GaussianParameters;

/**
 * Where a chain stands. Factors are held as gaps from their sample means.
 *
 * <p>A country enters the system at its first date, as in its own run. Until then its gaps are
 * zero, and its shocks are missing data that move nothing.
 */
final class JointState implements Archive.Part {
  final Countries model;

  /** Each country's values, of which those of prices and errors count. */
  final double[][] own;

  final double[] drifts;
  final double[] phi;
  final double[] correlations;

  /** {@code [factor][date]}. */
  final double[][] path;

  /** By factor, the standard shocks of the steps up to its country's first date. */
  private final double[][] early;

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
    early = new double[states][];
    for (int i = 0; i < states; i++) {
      Country country = model.all().get(i / model.factors());
      double[][] rough = country.pricing().roughFactors().orElseThrow();
      int first = model.timeline().first(country);
      early[i] = new double[first];
      for (int t = first; t <= steps; t++) {
        path[i][t] =
            rough[Math.min(rough.length - 1, t - first)][i % model.factors()] - model.mean(i);
      }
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
      int n = model.factors();
      double[] sigma = GaussianParameters.of(own[i / n], n).sigma();
      Arrays.fill(shocks[i], 0, early[i].length, 0);
      for (int j = 0; j < n; j++) {
        Columns.add(shocks[i], sigma[i % n * n + j], early[i - i % n + j], 0, early[i].length);
      }
    }
    return shocks;
  }

  /** Draws the shocks that a country had before its first date, given the other countries'. */
  void drawEarly(int country, Rng rng) {
    int n = model.factors();
    int[] places = model.places(country);
    double[][] standard = addProduct(new double[states][steps], 1, whitener(), shocks());
    Arrays.stream(places).forEach(i -> Arrays.fill(standard[i], 0));
    double[] weights = Dense.inverse(correlations, states);
    double[] ownRows = Arrays.copyOfRange(weights, places[0] * states, (places[0] + n) * states);
    double[][] pulls = addProduct(new double[n][steps], -1, ownRows, standard);
    double[] root = Dense.cholesky(Dense.part(weights, states, places, places), n);
    for (int t = 0; t < model.entry(country); t++) {
      double[] drawn = Rows.column(pulls, t);
      Dense.solveLower(root, drawn, n);
      Columns.add(drawn, 1, rng.normals(new double[n]));
      Dense.solveTransposed(root, drawn, n);
      for (int a = 0; a < n; a++) {
        early[places[a]][t] = drawn[a];
      }
    }
  }

  /** Copies of some columns, from a date on. */
  static double[][] from(int first, double[][] columns) {
    return Arrays.stream(columns)
        .map(own -> Arrays.copyOfRange(own, first, own.length))
        .toArray(double[][]::new);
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

  /** The sums, from one step on, of each of some columns times each of the others. */
  double[] sums(double[][] left, double[][] right, int first) {
    double[] sums = new double[left.length * right.length];
    Arrays.setAll(
        sums,
        k ->
            Dense.dot(
                left[k / right.length], first, right[k % right.length], first, steps - first));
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
    Stream.of(own, path, early, new double[][] {drifts, phi, correlations})
        .flatMap(Arrays::stream)
        .forEach(archive::numbers);
  }
}
