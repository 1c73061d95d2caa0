package org.tenor.countries;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.timeseries.Persistence;

/**
 * Draws the drifts and the autoregression given the path, which is a normal regression that is cut
 * to stationary laws. One country's equations are drawn at a time: all at once would seldom be
 * stationary, and would cost the sixth power of the factors.
 *
 * <p>Views of the long run are linear in the drifts, but not in the autoregression. So that is
 * proposed without them, and accepted by their density with the country's drifts integrated out.
 */
final class CoefficientDraw implements Kernel {
  /** Correlated shocks tie the countries' equations, so each is visited more than once. */
  private static final int PASSES = 3;

  /** The chance that all tries fail is free of the equations' current values, which then stay. */
  private static final int TRIES = 6;

  private final JointState state;
  private final Metropolis rule;
  private final int n;
  private final int states;
  private final int width;
  private final double[] means;
  private final double[] sds;

  /**
   * By country, its free places in a matrix that has the drifts as its last column. The drifts come
   * first.
   */
  private final int[][] blocks;

  CoefficientDraw(JointState state, Metropolis rule) {
    this.rule = rule;
    this.state = state;
    Countries model = state.model;
    n = model.factors();
    states = model.states();
    width = states + 1;
    means = new double[states * width];
    sds = new double[means.length];
    Arrays.setAll(means, k -> model.priorMean(k / width, k % width));
    Arrays.setAll(sds, k -> model.priorSd(k / width, k % width));
    int size = n * width;
    blocks = new int[model.all().size()][];
    Arrays.setAll(
        blocks,
        c ->
            IntStream.range(c * size, c * size + size)
                .filter(k -> sds[k] > 0)
                .boxed()
                .sorted(Comparator.comparing(k -> k % width < states))
                .mapToInt(k -> k)
                .toArray());
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    double[][] regressors = Arrays.copyOf(state.path, width);
    regressors[states] = Dense.filled(state.path[0].length, 1);
    double[][] shocks = state.shocks();
    Map<Integer, Sums> sums = new HashMap<>();
    List<Sums> byCountry =
        IntStream.range(0, blocks.length)
            .mapToObj(
                c ->
                    sums.computeIfAbsent(
                        state.model.entry(c),
                        first ->
                            new Sums(
                                first,
                                state.sums(regressors, regressors, first),
                                state.sums(shocks, regressors, first))))
            .toList();
    double[] weights =
        state.model.sandwich(
            Dense.transpose(state.whitener(), states), Dense.inverse(state.correlations, states));
    List<double[]> roots =
        IntStream.range(0, blocks.length)
            .mapToObj(c -> root(blocks[c], weights, byCountry.get(c).squares))
            .toList();
    for (int visit = 0; visit < PASSES * blocks.length; visit++) {
      int[] block = blocks[visit % blocks.length];
      Sums own = byCountry.get(visit % blocks.length);
      double[] change = change(block, roots.get(visit % blocks.length), weights, own.products, rng);
      for (int a = 0; a < change.length; a++) {
        int row = block[a] / width;
        int column = block[a] % width;
        add(state.drifts, state.phi, block[a], change[a]);
        for (Sums other : sums.values()) {
          double[] shared = other.first > own.first ? other.squares : own.squares;
          for (int j = 0; j < width; j++) {
            other.products[row * width + j] -= change[a] * shared[column * width + j];
          }
        }
      }
    }
  }

  /**
   * From a country's first date on: the regressors' products with themselves and with the shocks.
   */
  private record Sums(int first, double[] squares, double[] products) {}

  /** The Cholesky factor of a block's precision. */
  private double[] root(int[] block, double[] weights, double[] squares) {
    int size = block.length;
    double[] precision = new double[size * size];
    for (int a = 0; a < size; a++) {
      int row = block[a] / width * states;
      int column = block[a] % width * width;
      for (int b = 0; b <= a; b++) {
        precision[a * size + b] =
            weights[row + block[b] / width] * squares[column + block[b] % width];
      }
      precision[a * size + a] += 1 / (sds[block[a]] * sds[block[a]]);
    }
    return Dense.cholesky(precision, size);
  }

  /** What takes a block to a draw from its law; nothing if it stays. */
  private double[] change(
      int[] block, double[] root, double[] weights, double[] products, Rng rng) {
    double[] slope = new double[block.length];
    for (int a = 0; a < block.length; a++) {
      int row = block[a] / width;
      int column = block[a] % width;
      double now = column == states ? state.drifts[row] : state.phi[row * states + column];
      slope[a] = (means[block[a]] - now) / (sds[block[a]] * sds[block[a]]);
      for (int i = 0; i < states; i++) {
        slope[a] += weights[row * states + i] * products[i * width + column];
      }
    }
    Dense.solveLower(root, slope, slope.length);
    for (int tried = 0; tried < TRIES; tried++) {
      double[] whitened = Dense.plus(slope, 1, rng.normals(new double[slope.length]));
      if (Persistence.isStationary(moved(block, root, whitened).phi, states)) {
        double[] staying = new double[slope.length];
        System.arraycopy(slope, 0, staying, 0, n);
        System.arraycopy(slope, 0, whitened, 0, n);
        Drifts proposed = drifts(block, root, whitened);
        if (!rule.accept(proposed.logMass - drifts(block, root, staying).logMass, rng)) {
          break;
        }
        double[] drawn = Dense.plus(proposed.centre, 1, rng.normals(new double[n]));
        Dense.solveTransposed(proposed.root, drawn, n);
        Columns.add(whitened, 1, drawn, 0, n);
        Dense.solveTransposed(root, whitened, whitened.length);
        return whitened;
      }
    }
    return new double[0];
  }

  /** The law of a block's whitened drifts given the views, and the views' marginal density. */
  private record Drifts(double[] root, double[] centre, double logMass) {}

  /** The root is triangular, so the first whitened coordinates move the drifts and nothing else. */
  private Drifts drifts(int[] block, double[] root, double[] whitened) {
    double[] gaps = gapsToViews(block, root, whitened);
    double[][] slopes = new double[n][];
    double[] precision = Dense.identity(n);
    double[] centre = new double[n];
    for (int a = 0; a < n; a++) {
      double[] further = whitened.clone();
      further[a]++;
      slopes[a] = Dense.plus(gapsToViews(block, root, further), -1, gaps);
      centre[a] = -Dense.dot(slopes[a], 0, gaps, gaps.length);
      for (int b = 0; b <= a; b++) {
        precision[a * n + b] += Dense.dot(slopes[a], 0, slopes[b], gaps.length);
      }
    }
    double[] lower = Dense.cholesky(precision, n);
    Dense.solveLower(lower, centre, n);
    double logRoot = IntStream.range(0, n).mapToDouble(a -> Math.log(lower[a * n + a])).sum();
    double squares = Dense.dot(gaps, 0, gaps, gaps.length) - Dense.dot(centre, 0, centre, n);
    return new Drifts(lower, centre, -squares / 2 - logRoot);
  }

  private double[] gapsToViews(int[] block, double[] root, double[] whitened) {
    Countries model = state.model;
    if (model.anchored().length == 0) {
      return new double[0];
    }
    Coefficients moved = moved(block, root, whitened);
    double[] limits = model.limits(moved.drifts, moved.phi);
    return IntStream.of(model.anchored())
        .mapToDouble(
            c -> model.all().get(c).gapToView(state.own[c], Dense.part(limits, model.places(c))))
        .toArray();
  }

  private record Coefficients(double[] drifts, double[] phi) {}

  private Coefficients moved(int[] block, double[] root, double[] whitened) {
    double[] change = whitened.clone();
    Dense.solveTransposed(root, change, change.length);
    Coefficients moved = new Coefficients(state.drifts.clone(), state.phi.clone());
    for (int a = 0; a < block.length; a++) {
      add(moved.drifts, moved.phi, block[a], change[a]);
    }
    return moved;
  }

  @Override
  public List<Metropolis> rules() {
    return List.of(rule);
  }

  private void add(double[] drifts, double[] phi, int place, double change) {
    if (place % width == states) {
      drifts[place / width] += change;
    } else {
      phi[place / width * states + place % width] += change;
    }
  }
}
