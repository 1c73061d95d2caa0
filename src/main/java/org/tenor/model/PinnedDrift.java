package org.tenor.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.statespace.LinearMeasurement;

/**
 * The coordinate of the last square-root factor's {@code mu}, measured from where the mean yields
 * put it given the other parameters.
 *
 * <p>Yields pin one sum of the drifts to a basis point, and leave the factors' levels open. In the
 * drifts' logarithms that is a thin, bent ridge. But yields are linear in {@code mu}, so least
 * squares gives it a mean m and an sd s, and it is written as s · softplus(m / s + coordinate).
 */
final class PinnedDrift {
  /** What {@code mu} is taken for while the other parameters get their values. */
  static final double STAND_IN = 0.005;

  /** Vague sds of the drift and the factors, for where the yields do not tell them apart. */
  private static final double DRIFT_SD = 0.02;

  private static final double FACTOR_SD = 0.1;

  private final PanelModel problem;
  private final int index;
  private final double[] means;
  private final double[] counts;

  private record Fit(double mean, double sd) {}

  private PinnedDrift(PanelModel problem, int index) {
    this.problem = problem;
    this.index = index;
    means = new double[problem.maturities().length];
    counts = means.clone();
    for (int j = 0; j < means.length; j++) {
      counts[j] = Arrays.stream(problem.observations().present(j)).sum();
      means[j] = Arrays.stream(problem.observations().column(j)).sum() / Math.max(1, counts[j]);
    }
  }

  /** Empty unless some {@code mu} may take any positive value. Yields must be linear. */
  static Optional<PinnedDrift> of(ModelPrior prior) {
    ParameterSpace space = prior.space();
    return IntStream.range(0, space.dimension())
        .filter(k -> space.parameter(k).name().matches("mu(\\.\\d+)?"))
        .filter(k -> isHalfLine(prior.of(k).range()))
        .mapToObj(k -> new PinnedDrift(prior.problem(), space.indexOf(k)))
        .reduce((earlier, later) -> later);
  }

  private static boolean isHalfLine(Range range) {
    return range.lower() <= 0 && range.upper() == Double.POSITIVE_INFINITY;
  }

  /** Its position among the values. */
  int index() {
    return index;
  }

  /** Writes its value among the others, and returns the log slope; −∞ if it has none. */
  double fill(double coordinate, double[] values) {
    Fit fit = fit(values);
    double z = fit.mean() / fit.sd() + coordinate;
    double bend = Math.log1p(Math.exp(-Math.abs(z)));
    values[index] = fit.sd() * (Math.max(z, 0) + bend);
    return values[index] > 0
        ? Math.log(fit.sd()) + Math.min(z, 0) - bend
        : Double.NEGATIVE_INFINITY;
  }

  /** The coordinate of a positive value, given the others. */
  double coordinate(double value, double[] values) {
    Fit fit = fit(values);
    return (value - fit.mean()) / fit.sd() + Math.log(-Math.expm1(-value / fit.sd()));
  }

  /** Regresses the mean yields on the factors' loadings and, last, the drift's. */
  private Fit fit(double[] values) {
    LinearMeasurement yields = yields(values, STAND_IN);
    double[] raised = yields(values, 2 * STAND_IN).intercept();
    double[] variances = problem.errorVariances(values);
    int n = problem.states();
    double[] information = new double[(n + 1) * (n + 1)];
    double[] score = new double[n + 1];
    double[] row = new double[n + 1];
    for (int j = 0; j < means.length; j++) {
      System.arraycopy(yields.loadings(), j * n, row, 0, n);
      row[n] = (raised[j] - yields.intercept()[j]) / STAND_IN;
      for (int a = 0; a <= n; a++) {
        double weighted = counts[j] / variances[j] * row[a];
        score[a] += weighted * (means[j] - yields.intercept()[j]);
        for (int b = 0; b <= n; b++) {
          information[a * (n + 1) + b] += weighted * row[b];
        }
      }
    }
    for (int a = 0; a <= n; a++) {
      information[a * (n + 2)] += a < n ? 1 / (FACTOR_SD * FACTOR_SD) : 1 / (DRIFT_SD * DRIFT_SD);
    }
    double[] root = Dense.cholesky(information, n + 1);
    Dense.solveLower(root, score, n + 1);
    double sd = 1 / root[root.length - 1];
    return new Fit(STAND_IN + sd * score[n], sd);
  }

  private LinearMeasurement yields(double[] values, double drift) {
    double[] moved = values.clone();
    moved[index] = drift;
    return (LinearMeasurement) problem.specification().at(moved).yields(problem.maturities());
  }
}
