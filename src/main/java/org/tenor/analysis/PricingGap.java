package org.tenor.analysis;

import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.statespace.Measurement;

/**
 * How far an approximate way of pricing is from the exact one, at the estimate or the posterior
 * mean: {@code maturity}, {@code rms_bp} and {@code largest_bp}, over dates spread across the
 * panel.
 */
public final class PricingGap {
  /** The table's name. */
  public static final String NAME = "pricing-gap";

  /** Exact prices are simulated, which is slow. */
  private static final int DATES = 40;

  private PricingGap() {}

  /** The table; none for a model that prices exactly. */
  public static List<Table> of(Result result, Job job) {
    PanelModel problem = result.problem();
    Options given = problem.model().options();
    Options exact = given.with(problem.model().family().exactPricing());
    if (exact.equals(given)) {
      return List.of();
    }
    Scenario centre = result.centre();
    double[] maturities = problem.maturities();
    Measurement used = problem.specification().at(centre.values()).yields(maturities);
    Measurement truth =
        Model.from(exact)
            .on(problem.panel())
            .specification()
            .at(centre.values())
            .yields(maturities);
    double[] squares = new double[maturities.length];
    double[] largest = new double[maturities.length];
    for (int k = 0; k < DATES; k++) {
      Job.stopIfInterrupted();
      job.listener().progress("checking the prices", k, DATES);
      double[] factors = centre.path()[k * (centre.path().length - 1) / (DATES - 1)];
      double[] approximate = used.values(factors);
      double[] simulated = truth.values(factors);
      for (int j = 0; j < maturities.length; j++) {
        double gap = 1e4 * Math.abs(approximate[j] - simulated[j]);
        squares[j] += gap * gap / DATES;
        largest[j] = Math.max(largest[j], gap);
      }
    }
    Table table = new Table(NAME, "maturity", "rms_bp", "largest_bp");
    for (int j = 0; j < maturities.length; j++) {
      table.add(problem.panel().maturities().get(j), Math.sqrt(squares[j]), largest[j]);
    }
    return List.of(table);
  }
}
