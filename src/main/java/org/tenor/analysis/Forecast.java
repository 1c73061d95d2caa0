package org.tenor.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.data.Maturity;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * Predictive laws of yields after a panel's last date, which carry the uncertainty of the shocks,
 * the factors and the parameters. A linear Gaussian model gives a normal law for each scenario; any
 * other is simulated. Horizons are counted in the panel's steps: see {@link Term#steps}.
 */
public final class Forecast {
  private static final int LINEAR_PATHS = 10_000;
  private static final int COSTLY_PATHS = 3_000;
  private static final int QUADRATURE_POINTS = 750;

  private final PanelModel problem;
  private final int[] steps;
  private final List<Maturity> maturities;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final boolean simulated;
  private final Optional<double[][]> atEstimate;

  /** One normal law or one simulated path, {@code [horizon][maturity]}. */
  private record Outcome(double[][] means, double[][] variances, double[] errorVariances) {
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
    TermStructure first = ensemble.curve(scenarios.get(0));
    boolean linear = first.yields(years()) instanceof LinearMeasurement;
    simulated = !linear || !first.dynamics().transition().isConstant();
    int each = 1 + ((linear ? LINEAR_PATHS : COSTLY_PATHS) - 1) / scenarios.size();
    job.map(
            scenarios.size(),
            s ->
                simulated
                    ? simulate(scenarios.get(s), each, job.rng(Streams.FORECAST, s))
                    : List.of(normal(scenarios.get(s))))
        .forEach(some -> some.stream().filter(Outcome::isFinite).forEach(outcomes::add));
    if (outcomes.isEmpty()) {
      throw new InputException("the model gives no finite yields at these horizons and maturities");
    }
    atEstimate = ensemble.estimate().map(e -> point(problem, e, steps, this.maturities));
  }

  /** Forecasts from an ensemble, at horizons in steps. */
  public static Forecast of(Ensemble ensemble, int[] steps, List<Maturity> maturities, Job job) {
    return new Forecast(ensemble, steps, maturities, job);
  }

  /** Forecasts from a posterior or a fit, at horizons in steps. */
  public static Forecast of(Result result, int[] steps, List<Maturity> maturities, Job job) {
    return of(Ensemble.of(result, job), steps, maturities, job);
  }

  /**
   * The expected yields, {@code [horizon][maturity]} in the order given, after the last date of one
   * scenario, such as a fit's centre. Nothing is drawn: it is exact for affine models, and takes a
   * quadrature over the factors where yields are not linear.
   */
  public static double[][] point(
      PanelModel problem, Scenario scenario, int[] steps, List<Maturity> maturities) {
    Rates rates = new Rates(maturities.stream().map(Term::of).toList());
    TermStructure curve = problem.specification().at(scenario.values());
    Measurement pricing = curve.yields(rates.maturities());
    FactorMoments now = FactorMoments.known(Ensemble.last(scenario, curve));
    return Arrays.stream(steps)
        .mapToObj(horizon -> now.after(curve.dynamics().transition(), horizon))
        .map(later -> rates.from(later.expected(pricing, QUADRATURE_POINTS)))
        .toArray(double[][]::new);
  }

  /** The law of the model's yield, which has no pricing error and so honours any bound. */
  public Predictive modelYield(int horizon, Maturity maturity) {
    int h = Arrays.binarySearch(steps, horizon);
    int j = maturities.indexOf(maturity);
    if (h < 0 || j < 0) {
      throw new IllegalArgumentException(
          "no forecast of " + maturity + " was made for " + horizon + " steps");
    }
    double[] centres = outcomes.stream().mapToDouble(o -> o.means()[h][j]).toArray();
    double[] variances = outcomes.stream().mapToDouble(o -> o.variances()[h][j]).toArray();
    double average = StatUtils.mean(centres);
    double mean = atEstimate.map(point -> point[h][j]).orElse(average);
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
    return modelYield(horizon, maturity)
        .plus(outcomes.stream().mapToDouble(o -> o.errorVariances()[column]).toArray());
  }

  private double[] years() {
    return Maturity.years(maturities);
  }

  private Outcome normal(Scenario scenario) {
    TermStructure curve = problem.specification().at(scenario.values());
    LinearMeasurement pricing = (LinearMeasurement) curve.yields(years());
    FactorMoments moments = FactorMoments.known(Ensemble.last(scenario, curve));
    double[][] means = new double[steps.length][];
    double[][] variances = new double[steps.length][];
    for (int h = 0; h < steps.length; h++) {
      moments = moments.after(curve.dynamics().transition(), stride(h));
      means[h] = pricing.values(moments.mean());
      variances[h] = moments.variances(pricing);
    }
    return new Outcome(means, variances, problem.errorVariances(scenario.values()));
  }

  private List<Outcome> simulate(Scenario scenario, int paths, Rng rng) {
    TermStructure curve = problem.specification().at(scenario.values());
    Measurement pricing = curve.yields(years());
    double[][] none = new double[steps.length][maturities.size()];
    double[] errors = problem.errorVariances(scenario.values());
    List<Outcome> drawn = new ArrayList<>();
    for (int path = 0; path < paths; path++) {
      Job.stopIfInterrupted();
      double[] factors = Ensemble.last(scenario, curve);
      double[][] yields = new double[steps.length][];
      for (int h = 0; h < steps.length; h++) {
        for (int step = 0; step < stride(h); step++) {
          factors = curve.dynamics().drawNext(factors, rng);
        }
        yields[h] = pricing.values(factors);
      }
      drawn.add(new Outcome(yields, none, errors));
    }
    return drawn;
  }

  private int stride(int h) {
    return steps[h] - (h == 0 ? 0 : steps[h - 1]);
  }
}
