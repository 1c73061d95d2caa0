package org.tenor.countries;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;

/**
 * Moves all correlations between countries' shocks at once, by Hamiltonian Monte Carlo (Neal 2011).
 * The metric is Fisher's information at the path's own sample correlations, so nothing is tuned.
 * The prior is that of Lewandowski, Kurowicka and Joe (2009) with shape 2, |R|, given that R is the
 * identity within each country. It treats all countries alike, and leaves their own priors alone.
 */
final class CorrelationMove implements Kernel {
  /** The prior is |R| to half this power. */
  static final int PRIOR_WEIGHT = 2;

  /** A quarter of the period of a standard normal's orbit, which gives an independent draw. */
  private static final double DURATION = Math.PI / 2;

  private static final int FEWEST_LEAPS = 5;
  private static final int MOST_LEAPS = 12;

  private final JointState state;
  private final int states;
  private final int steps;
  private final int[] free;
  private final Metropolis rule;

  CorrelationMove(JointState state, Metropolis rule) {
    this.rule = rule;
    this.state = state;
    states = state.model.states();
    steps = state.model.timeline().size() - 1;
    int n = state.model.factors();
    free =
        IntStream.range(0, states * states).filter(k -> k / states / n > k % states / n).toArray();
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    double[][] shocks = state.shocks();
    double[] squares = state.model.sandwich(state.whitener(), state.sums(shocks, shocks, 0));
    double[] centre = sampleCorrelations(squares);
    if (state.correlations[free[0]] == 0) {
      // A chain starts with its countries apart, which is too far off for any trajectory.
      System.arraycopy(centre, 0, state.correlations, 0, centre.length);
    }
    double[] root = metricRoot(Dense.inverse(centre, states));
    double[] point = state.correlations.clone();
    double[] momentum = rng.normals(new double[free.length]);
    double[] force = new double[free.length];
    double before = logDensity(point, squares, root, force) - StatUtils.sumSq(momentum) / 2;
    int leaps = FEWEST_LEAPS + rng.integer(MOST_LEAPS - FEWEST_LEAPS + 1);
    double size = DURATION / leaps;
    double height = 0;
    for (int leap = 0; leap < leaps && Double.isFinite(height); leap++) {
      Columns.add(momentum, size / 2, force);
      double[] velocity = momentum.clone();
      Dense.solveTransposed(root, velocity, free.length);
      for (int a = 0; a < free.length; a++) {
        point[free[a]] += size * velocity[a];
        point[free[a] % states * states + free[a] / states] = point[free[a]];
      }
      height = logDensity(point, squares, root, force);
      Columns.add(momentum, size / 2, force);
    }
    if (rule.accept(height - StatUtils.sumSq(momentum) / 2 - before, rng)) {
      System.arraycopy(point, 0, state.correlations, 0, point.length);
    }
  }

  @Override
  public List<Metropolis> rules() {
    return List.of(rule);
  }

  /** They are shrunk a little, as the posterior is, which also keeps a short sample's regular. */
  private double[] sampleCorrelations(double[] squares) {
    double[] shrunk = Dense.plus(squares, PRIOR_WEIGHT, Dense.identity(states));
    return correlationsOf(state.model, shrunk);
  }

  /** A covariance after each country's block has been made the identity. */
  static double[] correlationsOf(Countries model, double[] covariance) {
    int n = model.factors();
    double[] whitener = new double[covariance.length];
    for (int c = 0; c < model.all().size(); c++) {
      double[] own = Dense.part(covariance, model.states(), model.places(c), model.places(c));
      model.place(Dense.inverse(Dense.cholesky(own, n), n), c, whitener);
    }
    double[] correlations = model.sandwich(whitener, covariance);
    for (int c = 0; c < model.all().size(); c++) {
      model.place(Dense.identity(n), c, correlations);
    }
    return correlations;
  }

  private double[] metricRoot(double[] inverse) {
    double[] information = new double[free.length * free.length];
    for (int a = 0; a < free.length; a++) {
      int i = free[a] / states * states;
      int j = free[a] % states * states;
      for (int b = 0; b <= a; b++) {
        int k = free[b] / states;
        int l = free[b] % states;
        information[a * free.length + b] =
            steps * (inverse[i + k] * inverse[j + l] + inverse[i + l] * inverse[j + k]);
      }
    }
    return Dense.cholesky(information, free.length);
  }

  /** The log density; it also writes the gradient, in the coordinates that the metric whitens. */
  private double logDensity(double[] point, double[] squares, double[] metric, double[] force) {
    double[] root = Dense.cholesky(point, states);
    double sum = 0;
    for (int i = 0; i < states; i++) {
      sum -= (steps - PRIOR_WEIGHT) * Math.log(root[i * states + i]);
    }
    if (!Double.isFinite(sum)) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] inverse = Dense.inverse(point, states);
    double[] weighed = state.model.sandwich(inverse, squares);
    Arrays.setAll(force, a -> weighed[free[a]] - (steps - PRIOR_WEIGHT) * inverse[free[a]]);
    Dense.solveLower(metric, force, force.length);
    return sum - Dense.dot(inverse, 0, squares, squares.length) / 2;
  }
}
