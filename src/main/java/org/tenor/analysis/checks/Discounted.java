package org.tenor.analysis.checks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Schema;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.statespace.ErrorLaw;

/**
 * A cell that heavy-tailed errors discounted. Yields are in percent.
 *
 * @param weight how much the cell's shock counts beside one of a single sd, as a posterior mean
 */
public record Discounted(
    LocalDate date, Maturity maturity, double observed, double errorBp, double weight) {
  /** {@code discounted.csv}. */
  public static final Schema<Discounted> SCHEMA = new Schema<>("discounted", Discounted.class);

  /** A cell is listed if its weight is under this. */
  public static final double HEAVIEST = 0.25;

  private static final int DRAWS = 40;

  /**
   * The cells by date; empty if the result's errors are normal, or are those of bonds, whose own
   * table has weights.
   */
  public static Optional<List<Discounted>> of(Result result) {
    PanelModel problem = result.problem();
    List<Scenario> scenarios = result.account().atHand(DRAWS);
    if (problem.pricingErrors(scenarios.get(0).values()).isNormal()
        || problem.panel().bonds().isPresent()) {
      return Optional.empty();
    }
    YieldPanel panel = problem.panel();
    double[][] weights = new double[panel.size()][panel.maturities().size()];
    scenarios.forEach(scenario -> addWeights(problem, scenario, weights));
    List<Discounted> cells = new ArrayList<>();
    for (int t = 0; t < weights.length; t++) {
      for (int j = 0; j < weights[t].length; j++) {
        double weight = weights[t][j] / scenarios.size();
        double observed = panel.yieldAt(t, j);
        if (!Double.isNaN(observed) && weight < HEAVIEST) {
          double error = observed - result.fitted()[t][j];
          cells.add(
              new Discounted(
                  panel.dates().get(t),
                  panel.maturities().get(j),
                  Math.rint(1e14 * observed) / 1e12,
                  1e4 * error,
                  weight));
        }
      }
    }
    return Optional.of(cells);
  }

  private static void addWeights(PanelModel problem, Scenario scenario, double[][] sums) {
    ErrorLaw law = problem.pricingErrors(scenario.values());
    double[][] fitted = problem.fitted(scenario);
    for (int j = 0; j < sums[0].length; j++) {
      double before = 0;
      for (int t = 0, seen = -1; t < sums.length; t++) {
        double error = problem.yields()[t][j] - fitted[t][j];
        if (!Double.isNaN(error)) {
          int gap = seen < 0 ? ErrorLaw.FIRST : t - seen;
          double square =
              Math.pow(error - law.carry(j, gap) * before, 2) / law.shockVariance(j, gap);
          sums[t][j] += law.tails().weight(square) / law.tails().weight(1);
          before = error;
          seen = t;
        }
      }
    }
  }
}
