package org.tenor.data.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.math.Dense;

/**
 * The mean and covariance of the zero yields at the nodes, given bonds whose errors are normal with
 * known variances. Each form of the prior is then a linear regression, and they are mixed by their
 * marginal likelihoods.
 *
 * @param covariance by rows
 * @param within the part of it that would be left if the form were known
 */
record CurveLaw(double[] mean, double[][] covariance, double[][] within) {
  /** A form that is so much less likely than the best, in logs, is passed over. */
  private static final double NEGLIGIBLE = 12;

  private record Regression(
      CurvePrior.Form form, double[] factor, double[] sizes, double logWeight) {}

  /**
   * The posterior.
   *
   * @param centre the flat curve that is the prior's mean
   * @param spread what the prior's sds are multiplied by
   */
  static CurveLaw of(
      CurvePrior prior,
      double centre,
      double spread,
      List<BondYield.Line> lines,
      double[] observed,
      double[] precisions) {
    int nodes = CurvePrior.NODES.count();
    double[] flat = Dense.filled(nodes, centre);
    double[][] information = new double[nodes][nodes];
    double[] score = new double[nodes];
    for (int i = 0; i < observed.length; i++) {
      double[] weights = lines.get(i).weights();
      add(score, precisions[i] * (observed[i] - lines.get(i).at(flat)), weights);
      for (int j = 0; j < nodes; j++) {
        add(information[j], precisions[i] * weights[j], weights);
      }
    }
    double[][] shapes = prior.shapes();
    double[][] gram = sandwich(shapes, information);
    double[] products =
        Stream.of(shapes).mapToDouble(shape -> Dense.dot(shape, 0, score, nodes)).toArray();
    List<Regression> all = new ArrayList<>(prior.forms().size());
    prior.forms().forEach(form -> all.add(regression(form, spread, gram, products)));
    return mixed(all, shapes, flat);
  }

  private static Regression regression(
      CurvePrior.Form form, double spread, double[][] gram, double[] products) {
    int[] used = form.shapes();
    int n = used.length;
    double[] precision = new double[n * n];
    double[] sizes = new double[n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        precision[a * n + b] = gram[used[a]][used[b]];
      }
      double sd = spread * form.sds()[a];
      precision[a * n + a] += 1 / (sd * sd);
      sizes[a] = products[used[a]];
    }
    double[] factor = Dense.cholesky(precision, n);
    Dense.solveLower(factor, sizes, n);
    double volume = 1;
    for (int a = 0; a < n; a++) {
      volume *= factor[a * n + a] * spread * form.sds()[a];
    }
    double logWeight = Dense.dot(sizes, 0, sizes, n) / 2 - Math.log(volume);
    Dense.solveTransposed(factor, sizes, n);
    return new Regression(
        form, factor, sizes, Double.isFinite(logWeight) ? logWeight : Double.NEGATIVE_INFINITY);
  }

  private static CurveLaw mixed(List<Regression> all, double[][] shapes, double[] flat) {
    double best = all.stream().mapToDouble(Regression::logWeight).max().orElseThrow();
    List<Regression> likely =
        all.stream().filter(one -> one.logWeight > best - NEGLIGIBLE).toList();
    double total = likely.stream().mapToDouble(one -> Math.exp(one.logWeight - best)).sum();
    int count = shapes.length;
    double[] sizes = new double[count];
    double[][] within = new double[count][count];
    double[][] squares = new double[count][count];
    for (Regression one : likely) {
      double chance = Math.exp(one.logWeight - best) / total;
      int[] used = one.form.shapes();
      for (int a = 0; a < used.length; a++) {
        sizes[used[a]] += chance * one.sizes[a];
        double[] column = new double[used.length];
        column[a] = 1;
        Dense.solve(one.factor, column, used.length);
        for (int b = 0; b < used.length; b++) {
          within[used[a]][used[b]] += chance * column[b];
          squares[used[a]][used[b]] += chance * (column[b] + one.sizes[a] * one.sizes[b]);
        }
      }
    }
    double[] mean = flat.clone();
    double[][] byNode = new double[flat.length][count];
    for (int s = 0; s < count; s++) {
      add(mean, sizes[s], shapes[s]);
      add(squares[s], -sizes[s], sizes);
      for (int j = 0; j < flat.length; j++) {
        byNode[j][s] = shapes[s][j];
      }
    }
    return new CurveLaw(mean, sandwich(byNode, squares), sandwich(byNode, within));
  }

  /** The variance of a weighted sum. */
  static double variance(double[][] covariance, double[] weights) {
    return Math.max(0, Dense.dot(times(covariance, weights), 0, weights, weights.length));
  }

  /** rows · middle · rows′, for a symmetric middle. */
  private static double[][] sandwich(double[][] rows, double[][] middle) {
    double[][] product = new double[rows.length][rows.length];
    for (int a = 0; a < rows.length; a++) {
      double[] half = times(middle, rows[a]);
      for (int b = 0; b <= a; b++) {
        product[a][b] = Dense.dot(half, 0, rows[b], half.length);
        product[b][a] = product[a][b];
      }
    }
    return product;
  }

  private static double[] times(double[][] symmetric, double[] vector) {
    double[] product = new double[vector.length];
    for (int j = 0; j < vector.length; j++) {
      add(product, vector[j], symmetric[j]);
    }
    return product;
  }

  private static void add(double[] to, double times, double[] row) {
    for (int j = 0; j < to.length; j++) {
      to[j] += times * row[j];
    }
  }
}
