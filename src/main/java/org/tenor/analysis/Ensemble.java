package org.tenor.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.posterior.Posterior;
import org.tenor.statespace.LinearMeasurement;

/**
 * The scenarios that premia and forecasts are made from.
 *
 * @param estimate a fit's own, which gives its central figures; a posterior's are its draws' means
 * @param draws posterior draws or a fit's replicates; none if a fit has no measure of uncertainty
 */
public record Ensemble(PanelModel problem, Optional<Scenario> estimate, List<Scenario> draws) {
  private static final int MOST_DRAWS = 1000;
  private static final int MOST_REPLICATES = 200;
  private static final int FEWEST = 40;

  /** Dates times scenarios, which bounds memory; and time, where each curve is costly. */
  private static final int MOST_LINEAR_CURVES = 2_000_000;

  private static final int MOST_COSTLY_CURVES = 60_000;

  /** A result's scenarios, as many as its length and the cost of its pricing allow. */
  public static Ensemble of(Result result, Job job) {
    PanelModel problem = result.problem();
    TermStructure curve = problem.specification().at(result.centre().values());
    int curves = isLinear(curve) ? MOST_LINEAR_CURVES : MOST_COSTLY_CURVES;
    int most = result instanceof Posterior ? MOST_DRAWS : MOST_REPLICATES;
    return of(result, Math.max(FEWEST, Math.min(most, curves / problem.panel().size())), job);
  }

  /** Up to so many of a result's scenarios. With none, a fit's parameters are taken as known. */
  public static Ensemble of(Result result, int count, Job job) {
    if (result instanceof Posterior) {
      return new Ensemble(
          result.problem(), Optional.empty(), result.scenarios(Math.max(1, count), job));
    }
    List<Scenario> replicates = count == 0 ? List.of() : result.scenarios(count, job);
    return new Ensemble(result.problem(), Optional.of(result.centre()), replicates);
  }

  /**
   * The same parameters, with each path filtered on through the dates of a panel that follow the
   * last one here. Nothing is estimated again, and the earlier dates stay as they are.
   */
  public Ensemble carriedTo(YieldPanel later, Job job) {
    Extension extension = new Extension(problem, later);
    return new Ensemble(
        extension.problem(),
        estimate.map(extension::filtered),
        job.map(draws.size(), s -> extension.drawn(draws.get(s), job.rng(Streams.CARRY, s))));
  }

  /** The draws, or the estimate if there are none. */
  List<Scenario> spread() {
    return draws.isEmpty() ? List.of(estimate.orElseThrow()) : draws;
  }

  TermStructure curve(Scenario scenario) {
    return problem.specification().at(scenario.values());
  }

  /** The factors at the last date. A filter can put a square-root factor under zero. */
  static double[] last(Scenario scenario, TermStructure curve) {
    double[] factors = scenario.path()[scenario.path().length - 1].clone();
    int positive = curve.dynamics() instanceof Diffusion law ? law.volatilityFactors() : 0;
    Arrays.setAll(factors, i -> i < positive ? Math.max(0, factors[i]) : factors[i]);
    return factors;
  }

  /** Whether yields, and their expectations, are linear in the factors. */
  static boolean isLinear(TermStructure curve) {
    return curve.expectedYields(new double[] {1}) instanceof LinearMeasurement;
  }
}
