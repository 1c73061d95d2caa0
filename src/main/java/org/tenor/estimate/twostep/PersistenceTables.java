package org.tenor.estimate.twostep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.gaussian.PortfolioDynamics;
import org.tenor.timeseries.Persistence;
import org.tenor.timeseries.Var;
import org.tenor.timeseries.VarReplicates;

/** The tables {@code persistence} and {@code impulse_responses}, with 90% bootstrap bands. */
public final class PersistenceTables {
  private static final int REPLICATES = 400;
  private static final double[] HORIZON_YEARS = {0.25, 0.5, 1, 2, 3, 5, 7, 10, 20};

  private PersistenceTables() {}

  /**
   * Adds both to a fit.
   *
   * @param matrixOf the matrix that the method would make of a replicate of its first step
   */
  public static void add(
      Fit.Builder fit, FitRequest request, Var estimate, Function<Var, double[]> matrixOf) {
    List<double[]> replicates =
        VarReplicates.draw(estimate, REPLICATES, request.job()).stream().map(matrixOf).toList();
    Frequency frequency = request.problem().panel().frequency();
    fit.table(persistence(estimate, replicates, frequency));
    fit.table(responses(estimate, replicates, frequency));
  }

  private static Table persistence(Var estimate, List<double[]> replicates, Frequency frequency) {
    int n = estimate.dimension();
    double[] centre = PortfolioDynamics.persistence(estimate.matrix(), n, frequency);
    List<double[]> spread =
        replicates.stream().map(phi -> PortfolioDynamics.persistence(phi, n, frequency)).toList();
    Table table = new Table("persistence", "variable", "estimate", "q5", "q95");
    for (int k = 0; k < centre.length; k++) {
      double[] band = band(spread, k);
      table.add(PortfolioDynamics.PERSISTENCE.get(k), centre[k], band[0], band[1]);
    }
    return table;
  }

  private static Table responses(Var estimate, List<double[]> replicates, Frequency frequency) {
    int n = estimate.dimension();
    Table table =
        new Table("impulse_responses", "shock", "factor", "horizon", "response", "q5", "q95");
    int[] steps =
        Arrays.stream(HORIZON_YEARS).mapToInt(h -> (int) (h * frequency.perYear())).toArray();
    List<List<double[]>> spreads =
        Arrays.stream(steps)
            .mapToObj(h -> replicates.stream().map(m -> Persistence.responses(m, n, h)).toList())
            .toList();
    boolean explodes = Persistence.explodes(estimate.matrix(), n, frequency.perYear());
    // Only a stationary estimate's replicates are kept stationary.
    boolean banded = Persistence.isStationary(estimate.matrix(), n);
    for (int shock = 0; shock < n; shock++) {
      for (int factor = 0; factor < n; factor++) {
        for (int h = 0; h < steps.length; h++) {
          int entry = factor * n + shock;
          double response =
              explodes ? Double.NaN : Persistence.responses(estimate.matrix(), n, steps[h])[entry];
          double[] band = banded ? band(spreads.get(h), entry) : Dense.filled(2, Double.NaN);
          table.add(
              shock + 1,
              factor + 1,
              Maturity.ofYears(HORIZON_YEARS[h]),
              response,
              band[0],
              band[1]);
        }
      }
    }
    return table;
  }

  /** NaN sorts last, which is right for a half-life that never comes. */
  private static double[] band(List<double[]> replicates, int entry) {
    double[] values = replicates.stream().mapToDouble(replicate -> replicate[entry]).toArray();
    return new double[] {Quantiles.of(values, 0.05), Quantiles.of(values, 0.95)};
  }
}
