package org.tenor.estimate;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.PanelModel;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.statespace.StateSpace;

/** The brute-force filter of one square-root factor: the midpoint rule on a grid of its roots. */
public record GridFilter(double logLikelihood, double lastMean) {
  private static final double HIGHEST_ROOT = 0.42;

  /** Filters the panel at the given values, on so many nodes. */
  public static GridFilter run(PanelModel problem, double[] values, int nodes) {
    double gap = HIGHEST_ROOT / nodes;
    Diffusion law = ContinuousTime.law(problem, values);
    StateSpace form = problem.stateSpace(values);
    double[] x = new double[nodes];
    Arrays.setAll(x, k -> Math.pow((k + 0.5) * gap, 2));
    double[] mass = new double[nodes];
    double[][] moves = new double[nodes][nodes];
    for (int to = 0; to < nodes; to++) {
      double width = 2 * Math.sqrt(x[to]) * gap;
      mass[to] = width * Math.exp(law.first().logDensity(new double[] {x[to]}));
      for (int from = 0; from < nodes; from++) {
        moves[to][from] = width * Math.exp(law.squareRootLaws().get(0).logDensity(x[from], x[to]));
      }
    }
    double total = 0;
    double lastMean = 0;
    for (double[] row : problem.yields()) {
      double[] seen = new double[nodes];
      Arrays.setAll(seen, k -> mass[k] * density(form, row, x[k]));
      double evidence = Arrays.stream(seen).sum();
      total += Math.log(evidence);
      lastMean = Dense.dot(seen, 0, x, nodes) / evidence;
      Arrays.setAll(mass, to -> Dense.dot(moves[to], 0, seen, nodes) / evidence);
    }
    return new GridFilter(total, lastMean);
  }

  private static double density(StateSpace form, double[] row, double x) {
    double[] model = form.measurement().values(new double[] {x});
    double density = 1;
    for (int j = 0; j < row.length; j++) {
      double sd = Math.sqrt(form.errorVariances()[j]);
      density *= Double.isNaN(row[j]) ? 1 : Normal.density((row[j] - model[j]) / sd) / sd;
    }
    return density;
  }
}
