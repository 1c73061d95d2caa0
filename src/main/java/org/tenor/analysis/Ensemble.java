package org.tenor.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Job;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.model.lowerbound.Pricing;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.statespace.LinearMeasurement;

/**
 * The scenarios that premia and forecasts are made from.
 *
 * @param panel the yields at the paths' dates: the problem's own, or more frequent ones
 * @param estimate a fit's own, which gives its central figures; a posterior's are its draws' means
 * @param draws posterior draws or a fit's replicates; none if a fit has no measure of uncertainty
 */
public record Ensemble(
    PanelModel problem, YieldPanel panel, Optional<Scenario> estimate, List<Scenario> draws) {
  private static final int MOST_DRAWS = 1000;
  private static final int MOST_REPLICATES = 200;
  private static final int FEWEST = 40;

  /** Dates times scenarios, which bounds memory; and time, where each curve is costly. */
  private static final int MOST_LINEAR_CURVES = 2_000_000;

  private static final int MOST_COSTLY_CURVES = 60_000;

  /**
   * With fewer, the choice of a posterior's draws would revise a premium by more than a month does.
   */
  private static final int MOST_SAMPLED_CURVES = 450_000;

  /** Scenarios at the problem's own dates. */
  public Ensemble(PanelModel problem, Optional<Scenario> estimate, List<Scenario> draws) {
    this(problem, problem.panel(), estimate, draws);
  }

  /** A result's scenarios, as many as its length and the cost of its pricing allow. */
  public static Ensemble of(Result result, Job job) {
    return of(result, longest(result), job, reason -> {});
  }

  private static double longest(Result result) {
    return StatUtils.max(result.problem().maturities());
  }

  /**
   * The same for an analysis that looks so many years ahead, telling why a fit has no bands if it
   * has none. An explosive estimate is refused.
   */
  public static Ensemble of(Result result, double years, Job job, Consumer<String> reason) {
    PanelModel problem = result.problem();
    TermStructure curve = problem.specification().at(result.centre().values());

    int dates = problem.panel().size();
    int count =
        result.account().estimate().isPresent()
            ? Math.min(MOST_REPLICATES, affordable(curve, dates))
            : Math.min(
                MOST_DRAWS,
                Math.max(
                    affordable(curve, dates), isQuick(problem) ? MOST_SAMPLED_CURVES / dates : 0));
    return of(result, count, years, job, reason);
  }

  /** Whether it has the prices of Wu and Xia, which cost little for a bounded model's. */
  private static boolean isQuick(PanelModel problem) {
    return problem.model().options().find(ShadowFamily.PRICING).equals(Optional.of(Pricing.WU_XIA));
  }

  /** Up to so many of a result's scenarios. With none, a fit's parameters are taken as known. */
  public static Ensemble of(Result result, int count, Job job) {
    Optional<Scenario> estimate = result.account().estimate();
    return count == 0 && estimate.isPresent()
        ? new Ensemble(result.problem(), estimate, List.of())
        : of(result, Math.max(1, count), longest(result), job, reason -> {});
  }

  private static Ensemble of(
      Result result, int count, double years, Job job, Consumer<String> reason) {
    Ensemble all =
        new Ensemble(result.problem(), result.account().estimate(), result.scenarios(count, job));
    return all.estimate.map(own -> Explosions.screened(all, own, years, reason)).orElse(all);
  }

  /** Whether a result is a fit whose estimate is explosive, so that it has no premia. */
  public static boolean isExplosive(Result result) {
    return result.account().estimate().filter(result.problem()::explodesAt).isPresent();
  }

  /** The same with no more draws than so many dates allow. */
  public Ensemble thinnedFor(int dates) {
    return thinned(affordable(curve(spread().get(0)), dates));
  }

  /** The same with so many draws at most, evenly spread. */
  public Ensemble thinned(int most) {
    int count = Math.min(most, draws.size());
    return new Ensemble(
        problem,
        panel,
        estimate,
        IntStream.range(0, count).mapToObj(k -> draws.get(k * draws.size() / count)).toList());
  }

  private static int affordable(TermStructure curve, int dates) {
    return Math.max(FEWEST, (isLinear(curve) ? MOST_LINEAR_CURVES : MOST_COSTLY_CURVES) / dates);
  }

  /** The draws, or the estimate if there are none. */
  public List<Scenario> spread() {
    return draws.isEmpty() ? List.of(estimate.orElseThrow()) : draws;
  }

  /** The model at a scenario's values. */
  public TermStructure curve(Scenario scenario) {
    return problem.specification().at(scenario.values());
  }

  /** Whether yields, and their expectations, are linear in the factors. */
  public static boolean isLinear(TermStructure curve) {
    return curve.expectedYields(new double[] {1}) instanceof LinearMeasurement;
  }
}
