package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.FactorMoments;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Rng;
import org.tenor.data.Maturity;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * Predictive laws of yields after a panel's last date, which carry the uncertainty of the shocks,
 * the factors and the parameters. A linear Gaussian model gives a normal law for each scenario; any
 * other is simulated. Horizons are counted in the panel's steps: see {@link Term#steps}.
 */
public final class Forecast {
  /** How many yields may be forecast at once. */
  public static final Limit SIZE =
      new Limit("horizons × maturities", 50_000, "give fewer --horizons or --maturities");

  private static final int LINEAR_PATHS = 10_000;
  private static final int COSTLY_PATHS = 3_000;

  private final PanelModel problem;
  private final int[] steps;
  private final List<Maturity> maturities;
  private final List<Future> futures = new ArrayList<>();
  private final boolean simulated;
  private final Optional<Continuation> atEstimate;
  private final Optional<double[][]> expected;

  /** One normal law or one simulated path, {@code [horizon][maturity]}. */
  private record Future(Continuation from, double[][] means, double[][] variances) {
    boolean isFinite() {
      return Arrays.stream(means).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
          && Arrays.stream(variances).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }
  }

  private Forecast(Ensemble ensemble, int[] horizons, List<Maturity> maturities, Job job) {
    this.problem = ensemble.problem();
    this.steps = Arrays.stream(horizons).distinct().sorted().toArray();
    this.maturities = maturities.stream().distinct().sorted().toList();
    List<Scenario> scenarios = ensemble.spread();
    Continuation first = new Continuation(problem, scenarios.get(0));
    boolean linear = first.curve().yields(years()) instanceof LinearMeasurement;
    simulated = !linear || !first.isNormal();
    int each = 1 + ((linear ? LINEAR_PATHS : COSTLY_PATHS) - 1) / scenarios.size();
    checkHeap(scenarios.size() * (simulated ? each : 2), steps.length, this.maturities.size());
    job.map(
            scenarios.size(),
            s -> {
              Continuation from = new Continuation(problem, scenarios.get(s));
              return simulated
                  ? simulate(from, each, job.rng(Streams.FORECAST, s))
                  : List.of(normal(from));
            })
        .forEach(some -> some.stream().filter(Future::isFinite).forEach(futures::add));
    if (futures.isEmpty()) {
      throw new InputException("the model gives no finite yields at these horizons and maturities");
    }
    atEstimate = ensemble.estimate().map(e -> new Continuation(problem, e));
    expected = atEstimate.map(from -> from.expected(steps, years()));
  }

  /** Forecasts from an ensemble, at horizons in steps. */
  public static Forecast of(Ensemble ensemble, int[] steps, List<Maturity> maturities, Job job) {
    return new Forecast(ensemble, steps, maturities, job);
  }

  /** Refuses so many tables of yields if they, and a half more for the rest, overfill the heap. */
  static void checkHeap(int tables, int horizons, int maturities) {
    SIZE.checkHeap(1.5 * tables * horizons * (maturities + 3.0) * Double.BYTES);
  }

  /** The law of the model's yield, which has no pricing error and so honours any bound. */
  public Predictive modelYield(int horizon, Maturity maturity) {
    int h = Arrays.binarySearch(steps, horizon);
    int j = maturities.indexOf(maturity);
    if (h < 0 || j < 0) {
      throw new IllegalArgumentException(
          "no forecast of " + maturity + " was made for " + horizon + " steps");
    }
    double[] centres = futures.stream().mapToDouble(f -> f.means()[h][j]).toArray();
    double[] variances = futures.stream().mapToDouble(f -> f.variances()[h][j]).toArray();
    double average = StatUtils.mean(centres);
    double mean = expected.map(point -> point[h][j]).orElse(average);
    if (!simulated) {
      // Replicates repeat the estimator's bias, so only their spread is used.
      Arrays.setAll(centres, s -> centres[s] + mean - average);
    }
    return new Predictive(mean, centres, variances, simulated);
  }

  /**
   * The law of the yield that will be observed at one of the panel's maturities, with its error.
   */
  public Predictive observedYield(int horizon, Maturity maturity) {
    int column = problem.panel().indexOf(maturity);
    List<Continuation.Law> errors =
        futures.stream().map(f -> f.from.error(horizon, column)).toList();
    double[] means = errors.stream().mapToDouble(Continuation.Law::mean).toArray();
    double mean =
        atEstimate.map(e -> e.error(horizon, column).mean()).orElse(StatUtils.mean(means));
    return modelYield(horizon, maturity)
        .plus(mean, means, errors.stream().mapToDouble(Continuation.Law::variance).toArray());
  }

  /**
   * The law that users are given. Where errors persist, a yield of the panel starts from its last
   * observed value, and its error fades; any other is the model's own.
   */
  public Predictive reportedYield(int horizon, Maturity maturity) {
    return futures.get(0).from.errorColumn(maturity) >= 0
        ? observedYield(horizon, maturity)
        : modelYield(horizon, maturity);
  }

  private double[] years() {
    return Maturity.years(maturities);
  }

  private Future normal(Continuation from) {
    LinearMeasurement pricing = (LinearMeasurement) from.curve().yields(years());
    List<FactorMoments> moments = from.moments(steps);
    return new Future(
        from,
        moments.stream().map(m -> pricing.values(m.mean())).toArray(double[][]::new),
        moments.stream().map(m -> m.variances(pricing)).toArray(double[][]::new));
  }

  private List<Future> simulate(Continuation from, int paths, Rng rng) {
    Measurement pricing = from.curve().yields(years());
    double[][] none = new double[steps.length][maturities.size()];
    List<Future> drawn = new ArrayList<>();
    for (int path = 0; path < paths; path++) {
      Job.stopIfInterrupted();
      Continuation.Walk walk = from.new Walk(rng);
      double[][] yields = new double[steps.length][];
      Arrays.setAll(yields, h -> pricing.values(walk.at(steps[h])));
      drawn.add(new Future(from, yields, none));
    }
    return drawn;
  }
}
