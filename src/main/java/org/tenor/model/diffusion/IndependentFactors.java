package org.tenor.model.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.math.Dense;
import org.tenor.model.Parameter;
import org.tenor.statespace.LinearMeasurement;

/** The curve of {@code cir} and {@code vasicek}: independent factors that add up to the rate. */
final class IndependentFactors {
  /** First guesses of the risk-neutral reversion speeds, by number of factors. */
  static final List<List<Double>> SPEEDS =
      List.of(
          List.of(0.15), List.of(0.02, 0.6), List.of(0.02, 0.4, 1.2), List.of(0.02, 0.2, 0.8, 2.5));

  private IndependentFactors() {}

  /**
   * One factor's parameters: the drift is mu − kappa x + root √x, or muQ − kappaQ x for pricing.
   */
  record Factor(double mu, double kappa, double root, double muQ, double kappaQ, double sigma) {}

  static DiffusionCurve squareRoot(Factor[] factors, double shift, boolean semi, double step) {
    int n = factors.length;
    double[] roots = new double[semi ? n * n : 0];
    for (int i = 0; i < n && semi; i++) {
      roots[i * n + i] = factors[i].root();
    }
    return curve(factors, n, roots, shift, step);
  }

  static DiffusionCurve gaussian(Factor[] factors, double shift, double step) {
    return curve(factors, 0, new double[0], shift, step);
  }

  /** {@code name.1}, {@code name.2}, … for each name in turn. */
  static List<String> names(int factors, String... stems) {
    return Arrays.stream(stems)
        .flatMap(s -> IntStream.range(0, factors).mapToObj(i -> Parameter.indexed(s, i, factors)))
        .toList();
  }

  private static DiffusionCurve curve(
      Factor[] factors, int volatilityFactors, double[] roots, double shift, double step) {
    int n = factors.length;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    AffineProcess physical =
        new AffineProcess(
            new double[n],
            new double[n * n],
            new double[n * n],
            volatilityFactors == 0 ? ones : new double[n],
            volatilityFactors == 0 ? new double[n * n] : Dense.identity(n));
    AffineProcess riskNeutral = physical.withDrift(new double[n], new double[n * n]);
    for (int i = 0; i < n; i++) {
      physical.intercept()[i] = factors[i].mu();
      physical.reversion()[i * n + i] = factors[i].kappa();
      physical.sigma()[i * n + i] = factors[i].sigma();
      riskNeutral.intercept()[i] = factors[i].muQ();
      riskNeutral.reversion()[i * n + i] = factors[i].kappaQ();
    }
    Diffusion dynamics = new Diffusion(physical, volatilityFactors, roots, step);
    return new DiffusionCurve(riskNeutral, dynamics, shift, ones, IndependentFactors::yields);
  }

  private static LinearMeasurement yields(
      AffineProcess process, double shift, double[] ones, double[] maturities) {
    int n = ones.length;
    double[] levels = new double[maturities.length];
    double[] slopes = new double[maturities.length * n];
    for (int j = 0; j < maturities.length; j++) {
      double years = Math.max(maturities[j], 1e-12);
      levels[j] = shift;
      for (int i = 0; i < n; i++) {
        double mu = process.intercept()[i];
        double kappa = process.reversion()[i * n + i];
        double sigma = process.sigma()[i * n + i];
        FactorLoading part =
            process.alpha()[i] == 0
                ? FactorLoading.squareRoot(mu, kappa, sigma, years)
                : FactorLoading.gaussian(mu, kappa, sigma, years);
        levels[j] += part.level() / years;
        slopes[j * n + i] = part.slope() / years;
      }
    }
    return new LinearMeasurement(levels, slopes);
  }
}
