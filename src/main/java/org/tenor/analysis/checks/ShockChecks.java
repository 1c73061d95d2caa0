package org.tenor.analysis.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.FactorMoments;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.Dynamics;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.run.FitCheck;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Transition;

/**
 * Do the factors' shocks come in calm and turbulent spells, or die down where the short yield is at
 * a floor, beyond the model's law? A replicate draws each date's factors afresh from the path's
 * factors of the date before, so it has the model's own changes of volatility.
 */
final class ShockChecks implements Discrepancy.Figures {
  private static final int SHORTEST_SPELL = 12;
  private static final int FEWEST_SPELLS = 5;

  /** A yield is at its floor within so much of its lowest, if that is under the highest floor. */
  private static final double NEAR_FLOOR = 0.005;

  private static final double HIGHEST_FLOOR = 0.005;

  /** The least ratios to the model's usual figure that matter. */
  private static final double LEAST_SWING = 1.25;

  private static final double LEAST_CALM = 1.5;

  private final double[][] path;
  private final Dynamics dynamics;
  private final int n;
  private final int spell;
  private final Floor floor;

  /** The conditional mean and the flat covariance of the factors after each date. */
  private final List<FactorMoments> ahead = new ArrayList<>();

  /** The Cholesky factor of the mean of those covariances, in whose units shocks are measured. */
  private final double[] root;

  /** The expected squared size of the shock after each date, in those units. */
  private final double[] expected;

  /** The dates at which the shortest yield is at its floor, and its loadings there. */
  private record Floor(double level, int[] dates, double[] loadings) {
    /** With no dates if the model has a bound of its own, or the data no floor. */
    static Floor of(PanelModel problem, Scenario centre) {
      TermStructure curve = problem.specification().at(centre.values());
      double[] loadings = new double[problem.states()];
      if (curve.lowerBound().isPresent()) {
        return new Floor(Double.NaN, new int[0], loadings);
      }
      Measurement shortest = curve.yields(new double[] {problem.maturities()[0]});
      shortest.linearise(centre.path()[0], new double[1], loadings);
      double[] yields = Stream.of(centre.path()).mapToDouble(x -> shortest.values(x)[0]).toArray();
      double lowest = StatUtils.min(yields);
      int[] dates =
          IntStream.range(0, yields.length - 1)
              .filter(t -> yields[t] < lowest + NEAR_FLOOR)
              .toArray();
      int fewest = Math.max(SHORTEST_SPELL, problem.panel().frequency().perYear());
      return new Floor(
          lowest, lowest < HIGHEST_FLOOR && dates.length >= fewest ? dates : new int[0], loadings);
    }
  }

  private ShockChecks(PanelModel problem, Floor floor, Scenario scenario) {
    this.floor = floor;
    dynamics = problem.specification().at(scenario.values()).dynamics();
    path = Stream.of(scenario.path()).map(this::admissible).toArray(double[][]::new);
    n = problem.model().factors();
    spell = Math.max(SHORTEST_SPELL, problem.panel().frequency().perYear() / 4);
    Transition law = dynamics.transition();
    int width = law.dimension();
    double[] mean = new double[n * n];
    for (int t = 0; t < path.length - 1; t++) {
      FactorMoments next = FactorMoments.known(Arrays.copyOf(path[t], width)).after(law, 1);
      double[] covariance = new double[n * n];
      for (int a = 0; a < covariance.length; a++) {
        covariance[a] = next.covariance()[a / n * width + a % n];
        mean[a] += covariance[a] / (path.length - 1);
      }
      ahead.add(new FactorMoments(next.mean(), covariance));
    }
    root = Dense.cholesky(mean, n);
    double[] precision = Dense.flat(Dense.square(mean).pseudoInverse());
    expected =
        ahead.stream().mapToDouble(m -> Dense.dot(precision, 0, m.covariance(), n * n)).toArray();
  }

  static List<FitCheck> of(Evidence evidence, Remedies remedies, Job job) {
    PanelModel problem = evidence.problem();
    Floor floor = Floor.of(problem, evidence.centre());
    List<Discrepancy> found =
        Discrepancy.of(evidence.ofShocks(), s -> new ShockChecks(problem, floor, s), job);
    Discrepancy swing = found.get(0);
    Discrepancy calm = found.get(1);
    return Stream.of(
            swing.test(
                "changing-volatility",
                swing.observed() > LEAST_SWING * swing.usual(),
                // In backtests, --shocks stochastic made the bands of a year or more cover less.
                () -> "",
                Text.format(
                    "shocks are %.1f times as large in turbulent spells as in calm ones, where the model"
                        + " allows %.1f. Forecast bands are too wide in calm and too narrow in a crisis.",
                    swing.observed(), swing.allowed())),
            calm.test(
                "lower-bound",
                calm.observed() > LEAST_CALM * calm.usual(),
                () -> remedies.forBound(floor.level),
                Text.format(
                    "on the %,d dates near its floor of %.2f%%, the %s yield is %.1f times as calm as"
                        + " expected, where the model allows %.1f. Expected rates and premia are wrong there.",
                    floor.dates.length,
                    100 * floor.level,
                    problem.panel().maturities().get(0),
                    calm.observed(),
                    calm.allowed())))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public double[] observed() {
    return figures(t -> path[t + 1]);
  }

  @Override
  public double[] replicated(Rng rng) {
    return figures(t -> dynamics.drawNext(path[t], rng));
  }

  private double[] figures(IntFunction<double[]> next) {
    double[][] shocks = new double[expected.length][n];
    for (int t = 0; t < shocks.length; t++) {
      double[] factors = next.apply(t);
      for (int i = 0; i < n; i++) {
        shocks[t][i] = factors[i] - ahead.get(t).mean()[i];
      }
    }
    double calm = calm(shocks);
    return new double[] {swing(shocks), calm};
  }

  /** The model's sd of the shortest yield's shocks at its floor, over theirs. */
  private double calm(double[][] shocks) {
    double variance = 0;
    double squares = 0;
    for (int t : floor.dates) {
      squares += Math.pow(Dense.dot(floor.loadings, 0, shocks[t], n), 2);
      for (int i = 0; i < n; i++) {
        variance +=
            floor.loadings[i] * Dense.dot(ahead.get(t).covariance(), i * n, floor.loadings, n);
      }
    }
    return Math.sqrt(variance / squares);
  }

  /** The 90% point over the 10% point of the spells' shocks, each in the model's sd. */
  private double swing(double[][] shocks) {
    double[] sizes = new double[shocks.length / spell];
    for (int s = 0; s < sizes.length; s++) {
      double squares = 0;
      for (int t = s * spell; t < (s + 1) * spell; t++) {
        Dense.solveLower(root, shocks[t], n);
        squares += Dense.dot(shocks[t], 0, shocks[t], n);
      }
      sizes[s] = Math.sqrt(squares / StatUtils.sum(expected, s * spell, spell));
    }
    return sizes.length < FEWEST_SPELLS
        ? Double.NaN
        : Quantiles.of(sizes, 0.9) / Quantiles.of(sizes, 0.1);
  }

  /** A smoother can put a square-root factor under zero. */
  private double[] admissible(double[] states) {
    double[] kept = states.clone();
    for (int i = 0; i < dynamics.volatilityFactors(); i++) {
      kept[i] = Math.max(0, kept[i]);
    }
    return kept;
  }
}
