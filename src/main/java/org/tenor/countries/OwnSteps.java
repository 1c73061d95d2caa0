package org.tenor.countries;

import static org.tenor.countries.JointState.addProduct;

import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.Rows;

/**
 * What the joint autoregression says of a change d to one country's path, given the others'.
 *
 * <p>With W the inverse of the country's {@code sigma}, its standard shocks become e + W·d(t) −
 * W·phi·d(t−1), and the foreign ones f − F·d(t−1). They are weighed by Q, the inverse of the
 * correlations. All that involves f and F is summed beforehand, so that trying another {@code
 * sigma} costs the same for any number of countries.
 */
final class OwnSteps {
  private final int n;
  private final int steps;
  private final double[][] shocks;
  private final SimpleMatrix phi;

  /** Q's own block, the own rows of Q·F, and F′·Q·F. */
  private final SimpleMatrix precision;

  private final SimpleMatrix mixed;
  private final SimpleMatrix foreign;

  /** By step: the own rows of Q·f, and F′·Q·f. */
  private final double[][] pushes;

  private final double[][] echoes;
  private final double[][] standard;
  private final double[][] weighed;
  private final double[][] later;

  OwnSteps(JointState state, int country) {
    Countries model = state.model;
    int[] own = model.places(country);
    int states = model.states();
    n = own.length;
    steps = model.timeline().size() - 1 - model.entry(country);
    double[][] all = JointState.from(model.entry(country), state.shocks());
    shocks = Rows.pick(all, own);
    phi = Dense.square(Dense.part(state.phi, states, own, own));
    double[] others = state.whitener();
    model.place(new double[n * n], country, others);
    SimpleMatrix whitener = Dense.square(others);
    SimpleMatrix weights = Dense.square(state.correlations).invert();
    SimpleMatrix lagged = whitener.mult(Dense.square(state.phi).cols(own[0], own[0] + n));
    SimpleMatrix ownRows = weights.rows(own[0], own[0] + n);
    SimpleMatrix laggedRows = lagged.transpose().mult(weights);
    precision = ownRows.cols(own[0], own[0] + n);
    mixed = ownRows.mult(lagged);
    foreign = laggedRows.mult(lagged);
    pushes = addProduct(new double[n][steps], 1, Dense.flat(ownRows.mult(whitener)), all);
    echoes = addProduct(new double[n][steps], 1, Dense.flat(laggedRows.mult(whitener)), all);
    standard = new double[n][steps];
    weighed = new double[n][steps];
    later = new double[n][steps];
  }

  /** Adds the steps' terms to the law of a change, and returns their log density without one. */
  double addTo(NormalChain change, double[] values) {
    SimpleMatrix whitener = Dense.square(JointState.whitener(values, n));
    SimpleMatrix lagged = whitener.mult(phi);
    Columns.clear(standard, later);
    addProduct(standard, 1, Dense.flat(whitener), shocks);
    for (int a = 0; a < n; a++) {
      System.arraycopy(pushes[a], 0, weighed[a], 0, steps);
    }
    addProduct(weighed, 1, Dense.flat(precision), standard);
    double sum = 0;
    for (int a = 0; a < n; a++) {
      double squares =
          Dense.dot(standard[a], 0, weighed[a], steps)
              + Dense.dot(standard[a], 0, pushes[a], steps);
      sum += steps * Math.log(whitener.get(a, a)) - squares / 2;
      Columns.add(later[a], 1, echoes[a]);
    }
    addProduct(later, 1, Dense.flat(lagged.transpose()), weighed);
    addProduct(later, 1, Dense.flat(mixed.transpose()), standard);
    SimpleMatrix across = precision.mult(lagged).plus(mixed);
    SimpleMatrix arriving = whitener.transpose().mult(precision).mult(whitener);
    SimpleMatrix leaving =
        lagged.transpose().mult(across).plus(mixed.transpose().mult(lagged)).plus(foreign);
    SimpleMatrix linking = whitener.transpose().mult(across);
    for (int a = 0; a < n; a++) {
      Columns.add(change.slope[a], -1, later[a], 0, steps);
      for (int b = 0; b < n; b++) {
        add(change.between[a * n + b], 0, -linking.get(a, b));
        if (b <= a) {
          add(change.within[a * n + b], 0, leaving.get(a, b));
          add(change.within[a * n + b], 1, arriving.get(a, b));
        }
        double weight = whitener.get(b, a);
        for (int t = 0; t < steps && weight != 0; t++) {
          change.slope[a][t + 1] += weight * weighed[b][t];
        }
      }
    }
    return sum;
  }

  private void add(double[] column, int from, double value) {
    for (int t = from; t < from + steps; t++) {
      column[t] += value;
    }
  }
}
