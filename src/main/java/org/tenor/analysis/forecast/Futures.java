package org.tenor.analysis.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.model.Dynamics;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * A continuation's futures as a function of independent standard normals: those of the states, step
 * by step; those of each pricing error that persists, horizon by horizon; and one for the error of
 * each condition. Use one a thread.
 */
final class Futures {
  private static final double NUDGE = 0.01;

  private final Continuation from;
  private final int[] horizons;
  private final List<ConditionTarget> targets;
  private final Measurement pricing;
  private final int[] columns;
  private final List<Integer> persisting;
  private final int n;
  private final int lastTarget;
  private List<BinaryOperator<double[]>> steps = List.of();

  /** The horizons, which include the conditions', and the maturities are both ascending. */
  Futures(
      Continuation from, int[] horizons, List<Maturity> maturities, List<ConditionTarget> targets) {
    this.from = from;
    this.horizons = horizons;
    this.targets = targets;
    pricing = from.curve().yields(Maturity.years(maturities));
    columns = maturities.stream().mapToInt(from::errorColumn).toArray();
    persisting =
        IntStream.concat(IntStream.of(columns), targets.stream().mapToInt(ConditionTarget::column))
            .filter(column -> column >= 0)
            .distinct()
            .boxed()
            .toList();
    n = from.last().length;
    lastTarget = targets.stream().mapToInt(ConditionTarget::step).max().orElse(0);
  }

  /** Whether every yield and condition is linear in the normals, and nothing else is random. */
  boolean isLinear() {
    return from.isNormal()
        && pricing instanceof LinearMeasurement
        && targets.stream().allMatch(ConditionTarget::isLinear);
  }

  /** The number of normals. */
  int dimension() {
    return softAt() + targets.size();
  }

  /** Draws the steps' scales where they have any, and tells whether the function has changed. */
  boolean renew(Rng rng) {
    Dynamics law = from.dynamics();
    boolean scaled = !law.isNormal() && law.volatilityFactors() == 0;
    if (!scaled && !steps.isEmpty()) {
      return false;
    }
    int count = horizons[horizons.length - 1];
    steps =
        scaled
            ? IntStream.range(0, count).mapToObj(t -> law.drawStep(rng)).toList()
            : Collections.nCopies(count, law.drawStep(rng));
    return true;
  }

  /** The states at every step. */
  double[][] states(double[] normals) {
    return walk(normals).upTo(steps.size());
  }

  /** The reported yields, {@code [horizon][maturity]}. */
  double[][] yields(double[] normals) {
    return yields(walk(normals)::at, column -> errors(column, normals));
  }

  /** The same from the states at each horizon, and from each column's errors at all of them. */
  double[][] yields(IntFunction<double[]> states, IntFunction<double[]> errors) {
    double[][] yields = new double[horizons.length][];
    Arrays.setAll(yields, h -> pricing.values(states.apply(horizons[h])));
    for (int j = 0; j < columns.length; j++) {
      double[] path = columns[j] < 0 ? new double[0] : errors.apply(columns[j]);
      for (int h = 0; h < path.length; h++) {
        yields[h][j] += path[h];
      }
    }
    return yields;
  }

  /** The reported yields' variances without any condition, where all is linear. */
  double[][] variances() {
    double[][] variances =
        from.moments(horizons).stream()
            .map(m -> m.variances((LinearMeasurement) pricing))
            .toArray(double[][]::new);
    for (int h = 0; h < horizons.length; h++) {
      for (int j = 0; j < columns.length; j++) {
        variances[h][j] += columns[j] < 0 ? 0 : from.error(horizons[h], columns[j]).variance();
      }
    }
    return variances;
  }

  /** By how much each condition is exceeded. */
  double[] misses(double[] normals) {
    double[][] states = walk(normals).upTo(lastTarget);
    double[] misses = new double[targets.size()];
    for (int k = 0; k < misses.length; k++) {
      ConditionTarget target = targets.get(k);
      misses[k] =
          target.at(states[target.step()]) + target.sd() * normals[softAt() + k] - target.value();
      if (target.column() >= 0) {
        misses[k] += errors(target.column(), normals)[Arrays.binarySearch(horizons, target.step())];
      }
    }
    return misses;
  }

  /**
   * The slopes of {@link #misses}, a row each, by the chain rule backwards in time. They pass over
   * a state's effect on later variances, and are exact where there is none.
   */
  double[][] slopes(double[] normals) {
    double[][] states = walk(normals).upTo(lastTarget);
    double[][] rows = new double[targets.size()][dimension()];
    double[][] pulls =
        targets.stream()
            .map(target -> target.slopes(states[target.step()]))
            .toArray(double[][]::new);
    double[] matrix = new double[n * n];
    for (int t = lastTarget - 1; t >= 0; t--) {
      double[] effects = effects(t, states, normals);
      from.dynamics().transition().linearise(states[t], new double[n], matrix, new double[n * n]);
      double[] back = Dense.transpose(matrix, n);
      for (int k = 0; k < rows.length; k++) {
        if (t < targets.get(k).step()) {
          System.arraycopy(Dense.affine(new double[n], effects, pulls[k]), 0, rows[k], t * n, n);
          pulls[k] = Dense.affine(new double[n], back, pulls[k]);
        }
      }
    }
    for (int k = 0; k < rows.length; k++) {
      rows[k][softAt() + k] = targets.get(k).sd();
      addErrorSlopes(targets.get(k), rows[k]);
    }
    return rows;
  }

  /** What each of a step's normals does to the states, a row each. */
  private double[] effects(int t, double[][] states, double[] normals) {
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] nudged = Arrays.copyOfRange(normals, t * n, (t + 1) * n);
      nudged[i] += NUDGE;
      rows[i] =
          Dense.plus(
              new double[n],
              1 / NUDGE,
              Dense.plus(steps.get(t).apply(states[t], nudged), -1, states[t + 1]));
    }
    return Dense.flatten(rows);
  }

  private void addErrorSlopes(ConditionTarget target, double[] row) {
    int column = target.column();
    int place = Arrays.binarySearch(horizons, target.step());
    for (int h = 0; h <= place && column >= 0; h++) {
      int shocked = h;
      row[errorsAt(column) + h] =
          from.errors(column, horizons, k -> k == shocked ? 1 : 0)[place]
              - from.errors(column, horizons, k -> 0)[place];
    }
  }

  private Continuation.Walk walk(double[] normals) {
    return from
    .new Walk(
        (t, states) -> steps.get(t).apply(states, Arrays.copyOfRange(normals, t * n, (t + 1) * n)));
  }

  private double[] errors(int column, double[] normals) {
    int first = errorsAt(column);
    return from.errors(column, horizons, h -> normals[first + h]);
  }

  private int errorsAt(int column) {
    return n * horizons[horizons.length - 1] + persisting.indexOf(column) * horizons.length;
  }

  private int softAt() {
    return n * horizons[horizons.length - 1] + persisting.size() * horizons.length;
  }
}
