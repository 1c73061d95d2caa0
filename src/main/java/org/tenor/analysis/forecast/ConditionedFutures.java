package org.tenor.analysis.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;

/**
 * Draws futures that meet some conditions. The least shocks that would meet them (Doan, Litterman
 * and Sims 1984) give one direction among the normals for each condition. The normals are drawn
 * freely in all other directions and solved for in these, and the future is weighted by the density
 * of that solution. A linear model needs one step and equal weights, which is Waggoner and Zha's
 * (1999) conditioning; in any other the weights make it exact. Use one a thread.
 */
final class ConditionedFutures {
  private static final int MOST_SEARCHES = 12;
  private static final int MOST_NEWTON_STEPS = 40;
  private static final double MET = 1e-10;
  private static final double NUDGE = 1e-5;

  /** The longest move of the normals that a tangent is trusted for. */
  private static final double LONGEST_MOVE = 4;

  private final Futures futures;
  private final List<ConditionTarget> targets;
  private final int k;
  private double[][] directions = new double[0][];
  private Optional<Solution> likeliest = Optional.empty();

  /** Normals that meet the conditions, their place along the directions, and their log weight. */
  record Solution(double[] normals, double[] along, double logWeight) {}

  ConditionedFutures(
      Continuation from,
      List<Condition> conditions,
      Frequency frequency,
      int[] horizons,
      List<Maturity> maturities) {
    targets = conditions.stream().map(c -> new ConditionTarget(c, from, frequency)).toList();
    futures = new Futures(from, horizons, maturities, targets);
    k = targets.size();
  }

  Futures futures() {
    return futures;
  }

  /** Draws any scales of the shocks, and gives the least shocks that then meet the conditions. */
  Optional<Solution> likeliest(Rng rng) {
    if (futures.renew(rng)) {
      double[] start = search();
      likeliest = solve(new double[futures.dimension()], start);
    }
    return likeliest;
  }

  /** A future under the scales last drawn; empty if its free shocks leave no way to meet them. */
  Optional<Solution> draw(Rng rng) {
    double[] free = rng.normals(new double[futures.dimension()]);
    double[] across = shifted(free, Dense.plus(new double[k], -1, along(free)));
    return likeliest.flatMap(guide -> solve(across, guide.along));
  }

  /** The orthonormal directions in which the normals are not free. */
  double[][] directions() {
    return directions;
  }

  /** Gauss-Newton steps towards the least shocks. They need only come near. */
  private double[] search() {
    double[] normals = new double[futures.dimension()];
    for (int pass = 0; pass < MOST_SEARCHES; pass++) {
      double[] lower = orthonormalise(futures.slopes(normals), pass == 0);
      if (lower.length == 0) {
        break;
      }
      double[] wanted = futures.misses(normals);
      Dense.solveLower(lower, wanted, k);
      double[] next = shifted(new double[normals.length], Dense.plus(along(normals), -1, wanted));
      double length = MathArrays.distance(next, normals);
      if (futures.isLinear() || length < 0.05) {
        return along(next);
      }
      // Half steps settle on a kink, about which whole ones would swing.
      normals = Dense.between(normals, next, Math.min(pass < 4 ? 1 : 0.5, LONGEST_MOVE / length));
    }
    return along(normals);
  }

  /**
   * Sets the directions by Gram-Schmidt, and returns the rows' coefficients on them. Rows that
   * depend on each other are refused at the start of a search, and end it later on.
   */
  private double[] orthonormalise(double[][] rows, boolean first) {
    double[] lower = new double[k * k];
    for (int i = 0; i < k; i++) {
      double size = length(rows[i]);
      for (int j = 0; j < i; j++) {
        lower[i * k + j] = Dense.dot(rows[i], 0, rows[j], rows[j].length);
        rows[i] = Dense.plus(rows[i], -lower[i * k + j], rows[j]);
      }
      lower[i * k + i] = length(rows[i]);
      if (lower[i * k + i] <= 1e-9 * size) {
        if (first) {
          throw contradiction(lower, i, size);
        }
        return new double[0];
      }
      rows[i] = Dense.plus(new double[rows[i].length], 1 / lower[i * k + i], rows[i]);
    }
    directions = rows;
    return lower;
  }

  private InputException contradiction(double[] lower, int last, double size) {
    Condition own = targets.get(last).condition();
    double[] shares = Arrays.copyOfRange(lower, last * k, (last + 1) * k);
    shares[last] = 0;
    Dense.solveTransposed(lower, shares, k);
    List<Condition> others =
        IntStream.range(0, last)
            .filter(j -> Math.abs(shares[j]) * lower[j * k + j] > 1e-7 * size)
            .mapToObj(j -> targets.get(j).condition())
            .toList();
    return others.isEmpty()
        ? new InputException("--given %s: a scenario cannot move %s", own, own.subject())
        : new InputException(
            "--given %s contradicts %s, which in this model already %s it: drop one, or soften it as in %s~0.1",
            own, Text.list(others, 8), others.size() == 1 ? "decides" : "decide", own);
  }

  /** Newton's method along the directions, with steps that are halved until they help. */
  private Optional<Solution> solve(double[] across, double[] start) {
    double[] along = start;
    double[] misses = futures.misses(shifted(across, along));
    for (int pass = 0; pass < MOST_NEWTON_STEPS; pass++) {
      double[] slopes = slopes(across, along, misses);
      if (Dense.largest(misses) < MET) {
        double logWeight = -0.5 * Dense.dot(along, 0, along, k) - logDeterminant(slopes);
        return Optional.of(new Solution(shifted(across, along), along, logWeight))
            .filter(s -> Double.isFinite(logWeight));
      }
      double[] move = Dense.solveSystem(slopes, misses);
      double share = futures.isLinear() ? 1 : Math.min(1, LONGEST_MOVE / length(move));
      double before = length(misses);
      double[] from = along;
      int halvings = 0;
      do {
        along = Dense.plus(from, -share, move);
        misses = futures.misses(shifted(across, along));
        share /= 2;
      } while (!(length(misses) < before) && ++halvings < 12);
      if (halvings == 12) {
        break;
      }
    }
    return Optional.empty();
  }

  private double[] slopes(double[] across, double[] along, double[] misses) {
    double[] slopes = new double[k * k];
    double[] normals = shifted(across, along);
    for (int j = 0; j < k; j++) {
      double[] nudged = futures.misses(Dense.plus(normals, NUDGE, directions[j]));
      for (int i = 0; i < k; i++) {
        slopes[i * k + j] = (nudged[i] - misses[i]) / NUDGE;
      }
    }
    return slopes;
  }

  /** In percent, so that many conditions do not underflow. */
  private static double logDeterminant(double[] slopes) {
    return Math.log(Math.abs(Dense.square(slopes).scale(100).determinant()));
  }

  private double[] along(double[] normals) {
    return Arrays.stream(directions)
        .mapToDouble(direction -> Dense.dot(direction, 0, normals, normals.length))
        .toArray();
  }

  private double[] shifted(double[] normals, double[] along) {
    double[] sum = normals.clone();
    for (int j = 0; j < k; j++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += along[j] * directions[j][i];
      }
    }
    return sum;
  }

  private static double length(double[] x) {
    return Math.sqrt(Dense.dot(x, 0, x, x.length));
  }
}
