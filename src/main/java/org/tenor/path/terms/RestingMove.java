package org.tenor.path.terms;

import java.util.Arrays;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.ScaledBessel;

/**
 * Lifts whole stretches of a square-root factor off zero, or sets them down on it, under the exact
 * law: the embedded hidden Markov model of Neal, Beal and Roweis (2004).
 *
 * <p>A gradient crosses between the spike and the slab one date at a time, and the dates in between
 * may be unlikely. Here each date gets a pool of states on its {@link RestingLine}, the current one
 * among them, and one path through the pools is drawn from its exact law. Nothing is rejected.
 */
final class RestingMove {
  private static final int POOL = 8;

  /** Below this root a step's density no longer depends on where it starts. */
  private static final double LEAST_ROOT = 1e-60;

  private final int n;
  private final Path path;
  private final Expansion expansion;

  /** The cells' own terms, of which the expansion is exact. */
  private final Band cells;

  private final RestingLine line;
  private final ScaledBessel[] bessels;
  private final int[] sizes;
  private final double[] ties;

  /** By date, and then by state and factor. */
  private final double[][] values;

  private final double[][] roots;

  /**
   * By date and state: the moving factor's logarithm, and the weight of all paths that end there.
   */
  private final double[][] logs;

  private final double[][] logWeights;
  private final double[] terms = new double[POOL];

  /** The cells must be linear in the factors, with normal errors. */
  RestingMove(Terms given, Following coordinates) {
    n = given.n;
    path = given.path;
    expansion = coordinates.expansion;
    cells = new Band(expansion.band);
    line = new RestingLine(given, coordinates);
    bessels = new ScaledBessel[n];
    sizes = new int[path.sites];
    ties = new double[n];
    values = new double[path.sites][POOL * n];
    roots = new double[path.sites][POOL * n];
    logs = new double[path.sites][POOL];
    logWeights = new double[path.sites][POOL];
  }

  /** Moves the path for each factor whose law has a spike; false if there is none. */
  boolean move(StepLaw at, Rng rng) {
    Arrays.setAll(bessels, j -> new ScaledBessel(at.orders[j]));
    boolean moved = false;
    for (int factor = 0; factor < n; factor++) {
      if (at.orders[factor] < 0) {
        if (!moved) {
          expansion.approximateCells(cells);
        }
        weighForwards(at, factor, rng);
        drawBackwards(at, factor, rng);
        moved = true;
      }
    }
    return moved;
  }

  private void weighForwards(StepLaw at, int factor, Rng rng) {
    for (int t = 0; t < path.sites; t++) {
      sizes[t] = line.pass(at, factor, t) && isInChain(t) ? POOL : 1;
      for (int state = 0; state < sizes[t]; state++) {
        logs[t][state] = state == 0 ? path.logs[t * n + factor] : line.drawLog(rng);
        logWeights[t][state] = place(at, factor, t, state);
        // A date with one state parts the paths before it from those after.
        if (t > 0 && sizes[t] > 1 && logWeights[t][state] > Double.NEGATIVE_INFINITY) {
          logWeights[t][state] += weighSteps(at, t, state);
        }
      }
    }
  }

  /** A tie across a gap would break the chain, so the dates about one are held. */
  private boolean isInChain(int t) {
    return Arrays.stream(cells.fronts, t, Math.min(path.sites, t + 3))
        .allMatch(front -> front.length <= 2 * n);
  }

  private void drawBackwards(StepLaw at, int factor, Rng rng) {
    int state = 0;
    for (int t = path.sites - 1; t >= 0; t--) {
      if (sizes[t] == 1) {
        state = 0;
        continue;
      }
      if (t == path.sites - 1) {
        System.arraycopy(logWeights[t], 0, terms, 0, POOL);
        normalise(POOL);
      } else {
        weighSteps(at, t + 1, state);
      }
      double left = rng.uniform();
      int drawn = POOL - 1;
      while (drawn > 0 && left >= terms[drawn]) {
        left -= terms[drawn--];
      }
      state = drawn;
      for (int j = 0; j < n && state > 0; j++) {
        if (j == factor || values[t][state * n + j] != path.values[t * n + j]) {
          path.values[t * n + j] = values[t][state * n + j];
          path.logs[t * n + j] = j == factor ? logs[t][state] : Math.log(path.values[t * n + j]);
        }
      }
    }
  }

  /** Fills in a state's factors, and returns the terms of its weight that no neighbour changes. */
  private double place(StepLaw at, int factor, int t, int state) {
    double own = state == 0 ? path.values[t * n + factor] : Math.exp(logs[t][state]);
    for (int j = 0; j < n; j++) {
      values[t][state * n + j] = j == factor ? own : line.other(j, own);
      roots[t][state * n + j] = Math.max(LEAST_ROOT, Math.sqrt(values[t][state * n + j]));
    }
    if (sizes[t] == 1) {
      return 0;
    }
    double sum = line.logWeight(own, logs[t][state]);
    for (int j = 0; j < n; j++) {
      double pull = cells.entries[cells.rows[t * n + j]];
      for (int l = 0; l <= j; l++) {
        pull -= cells.tie(t, j, l) * values[t][state * n + l] / (l == j ? 2 : 1);
      }
      sum += pull * values[t][state * n + j];
    }
    int steps = (t > 0 ? 1 : 0) + (t < path.sites - 1 ? 1 : 0);
    for (int j = 0; j < n && sum > Double.NEGATIVE_INFINITY; j++) {
      if (line.moves(j)) {
        double value = values[t][state * n + j];
        double log = j == factor ? logs[t][state] : Math.log(value);
        sum += t == 0 ? (at.shapes[j] - 1) * log - at.rates[j] * value : at.orders[j] * log;
        sum -= steps * (at.orders[j] + 0.5) * Math.log(roots[t][state * n + j]);
      }
    }
    return sum;
  }

  /** The log weight of all ways into a state. It leaves their shares in {@link #terms}. */
  private double weighSteps(StepLaw at, int t, int state) {
    for (int l = 0; l < n; l++) {
      ties[l] = 0;
      for (int j = 0; j < n; j++) {
        ties[l] += cells.tie(t, j, l - n) * values[t][state * n + j];
      }
    }
    for (int from = 0; from < sizes[t - 1]; from++) {
      double sum = logWeights[t - 1][from] - Dense.dot(values[t - 1], from * n, ties, n);
      for (int j = 0; j < n && sum > Double.NEGATIVE_INFINITY; j++) {
        double before = at.before[j] * roots[t - 1][from * n + j];
        double after = at.after[j] * roots[t][state * n + j];
        sum += bessels[j].log(2 * before * after) - (after - before) * (after - before);
      }
      terms[from] = sum;
    }
    return normalise(sizes[t - 1]);
  }

  /** Turns so many log {@link #terms} into shares, and returns the logarithm of their sum. */
  private double normalise(int count) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      top = Math.max(top, terms[k]);
    }
    double total = 0;
    for (int k = 0; k < count; k++) {
      terms[k] = Math.exp(terms[k] - top);
      total += terms[k];
    }
    for (int k = 0; k < count; k++) {
      terms[k] /= total;
    }
    return top + Math.log(total);
  }
}
