package org.tenor.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.lowerbound.Staged;

/**
 * Checks of a fit or a posterior mean against features of the data that it was not fitted to:
 * Andreasen and Meldrum (2014, sections 4.4 and 4.5).
 *
 * <p>A table that the data cannot support is left out, and a figure that does not exist is an empty
 * cell. {@code maturity} is text such as {@code 6m}, and {@code years} is the same as a number.
 * Yields and their volatilities are in percent.
 *
 * <ul>
 *   <li>{@value #CAMPBELL_SHILLER}: {@code maturity, years, holding, data, data_se, model,
 *       adjusted, adjusted_se}. Slopes of the regression over the holding period. LPY(i) asks that
 *       {@code model} be near {@code data}; LPY(ii) that {@code adjusted}, the slope in the data
 *       less the model's term premia, be near one.
 *   <li>{@value #MOMENTS}: {@code maturity, years, data_mean, model_mean, data_sd, model_sd}. The
 *       model's are those of its stationary law, without pricing errors.
 *   <li>{@value #VOLATILITY}: {@code date, maturity, model, garch, rolling}. The sd of the change
 *       into that date from the one before, for up to four maturities.
 *   <li>{@value #VOLATILITY_FIT}: {@code maturity, years, measure, slope, r2}. The regression of
 *       {@code garch} or {@code rolling} on {@code model}, where that varies.
 * </ul>
 */
public final class ModelChecks {
  /** The name of the table of LPY(i) and LPY(ii). */
  public static final String CAMPBELL_SHILLER = "campbell-shiller";

  /** The name of the table of unconditional moments. */
  public static final String MOMENTS = "moments";

  /** The name of the table of conditional volatilities. */
  public static final String VOLATILITY = "volatility";

  /** The name of the table of their regressions. */
  public static final String VOLATILITY_FIT = "volatility-fit";

  private ModelChecks() {}

  /**
   * The tables.
   *
   * @param daily daily yields for the rolling volatility; a daily panel serves as its own
   */
  public static List<Table> of(Result result, Optional<YieldPanel> daily, Job job) {
    return of(result.problem(), result.centre(), daily, job);
  }

  static List<Table> of(PanelModel problem, Scenario centre, Optional<YieldPanel> daily, Job job) {
    YieldPanel panel = problem.panel();
    TermStructure curve = affordable(problem.specification()).at(centre.values());
    Optional<StationaryLaw> law = StationaryLaw.of(curve.dynamics().transition(), centre.path());
    List<Supplier<List<Table>>> checks =
        List.of(
            () -> List.of(new CampbellShiller(panel, curve, centre.path(), law).table()),
            () -> List.of(moments(problem, curve, law)),
            () -> new VolatilityCheck(panel, curve, centre.path(), daily).tables());
    return job.map(checks.size(), k -> checks.get(k).get()).stream()
        .flatMap(List::stream)
        .filter(table -> table.size() > 0)
        .toList();
  }

  /** Simulated prices give way to a close stand-in with the same parameters, if there is one. */
  private static Specification affordable(Specification model) {
    return model instanceof Staged staged
        ? staged
            .nested()
            .map(Staged.Nested::specification)
            .filter(other -> other.parameters().equals(model.parameters()))
            .orElse(model)
        : model;
  }

  private static Table moments(
      PanelModel problem, TermStructure curve, Optional<StationaryLaw> law) {
    Table table =
        new Table(MOMENTS, "maturity", "years", "data_mean", "model_mean", "data_sd", "model_sd");
    double[][] all = problem.yields();
    double[][] complete =
        Arrays.stream(all)
            .filter(row -> Arrays.stream(row).noneMatch(Double::isNaN))
            .toArray(double[][]::new);
    // Means over different spans of years would put a step in the mean curve.
    double[][] data = 2 * complete.length >= all.length ? complete : all;
    double[][] model =
        law.map(
                known ->
                    Arrays.stream(known.states())
                        .map(curve.yields(problem.maturities())::values)
                        .toArray(double[][]::new))
            .orElse(new double[0][]);
    for (int j = 0; j < problem.maturities().length; j++) {
      SummaryStatistics observed = column(data, j);
      SummaryStatistics implied = column(model, j);
      if (observed.getN() > 1) {
        table.add(
            problem.panel().maturities().get(j),
            problem.maturities()[j],
            observed.getMean(),
            implied.getMean(),
            observed.getStandardDeviation(),
            Math.sqrt(implied.getPopulationVariance()));
      }
    }
    return table;
  }

  private static SummaryStatistics column(double[][] rows, int maturity) {
    SummaryStatistics statistics = new SummaryStatistics();
    Arrays.stream(rows)
        .mapToDouble(row -> 100 * row[maturity])
        .filter(Double::isFinite)
        .forEach(statistics::addValue);
    return statistics;
  }
}
