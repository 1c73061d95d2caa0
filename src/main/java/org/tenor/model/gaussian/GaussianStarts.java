package org.tenor.model.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.Combinations;
import org.tenor.math.Dense;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.timeseries.Regression;
import org.tenor.timeseries.Stationarity;
import org.tenor.timeseries.Var;

/**
 * Starting values: least squares for the portfolios' dynamics, and from a grid, the risk-neutral
 * roots that fit the cross-section best.
 */
final class GaussianStarts {
  /** Risk-neutral speeds of mean reversion, per year. */
  private static final double[] SPEEDS = {-0.01, 0.01, 0.03, 0.08, 0.2, 0.4, 0.7, 1.2, 2, 4};

  private static final int KEPT = 3;

  private final GaussianSpecification model;
  private final int n;
  private final Var dynamics;
  private final double[] sigma;
  private final Regression crossSection;

  private record Candidate(double[] values, double misfit) {}

  GaussianStarts(GaussianSpecification model, double[][] curves) {
    this.model = model;
    n = model.portfolios().count();
    double[][] factors = model.portfolios().of(curves);
    Var fit = Var.fit(factors);
    dynamics = fit.withMatrix(Stationarity.shrunk(fit.matrix(), n, fit.rows()));
    sigma = Dense.cholesky(fit.covariance(), n);
    crossSection = Regression.of(curves, factors);
  }

  List<double[]> best() {
    List<Candidate> candidates = new ArrayList<>();
    for (int[] picks : new Combinations(SPEEDS.length, n)) {
      double step = model.frequency().step();
      double[] roots = Arrays.stream(picks).mapToDouble(k -> Math.exp(-SPEEDS[k] * step)).toArray();
      double[] values = at(roots, model.centralDrift(at(roots, 0)));
      LinearMeasurement yields = model.panelYields(values);
      double[] excess = crossSection.excessSquares(yields.intercept(), yields.loadings());
      candidates.add(new Candidate(values, Arrays.stream(excess).sum()));
    }
    return candidates.stream()
        .sorted(Comparator.comparingDouble(Candidate::misfit))
        .limit(KEPT)
        .map(Candidate::values)
        .toList();
  }

  private double[] at(double[] roots, double kInf) {
    return new GaussianParameters(roots, sigma, kInf, dynamics.matrix(), dynamics.intercept())
        .values();
  }
}
