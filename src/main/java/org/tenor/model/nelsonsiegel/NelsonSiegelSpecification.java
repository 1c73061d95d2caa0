package org.tenor.model.nelsonsiegel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.math.Rows;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Simulator;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.gaussian.FilledCurves;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.PortfolioDynamics;
import org.tenor.timeseries.Persistence;

/**
 * The Nelson-Siegel model in the state-space form of Diebold, Rudebusch and Aruoba (2006), and its
 * arbitrage-free form of Christensen, Diebold and Rudebusch (2011). The factors, in decimals per
 * year, follow x′ = mu + phi · x + sigma · ε, one step an observation.
 *
 * <p>The values are {@code decay}, the lower triangle of {@code sigma} by rows, {@code phi} by rows
 * and {@code mu}. Independent factors have only the two diagonals.
 */
public final class NelsonSiegelSpecification implements Specification {
  /** Beyond these the curvature peaks after 170 years or within a month, and is no third shape. */
  public static final Range DECAYS = Range.between(0.01, 20);

  private static final int N = Shapes.FACTORS;

  private final double[] maturities;
  private final Frequency frequency;
  private final boolean adjusted;
  private final boolean independent;
  private final double[][] curves;
  private final double[] meanCurve;

  /** The places in the flat matrices of the entries that are parameters. */
  private final int[] sigmaEntries;

  private final int[] phiEntries;
  private final List<Parameter> parameters;

  NelsonSiegelSpecification(YieldPanel panel, boolean adjusted, boolean independent) {
    this.adjusted = adjusted;
    this.independent = independent;
    maturities = Maturity.years(panel.maturities());
    frequency = panel.frequency();
    curves = FilledCurves.linear(panel);
    meanCurve = Rows.mean(curves);
    phiEntries = IntStream.range(0, N * N).filter(k -> !independent || k / N == k % N).toArray();
    sigmaEntries = IntStream.of(phiEntries).filter(k -> k % N <= k / N).toArray();
    List<Parameter> all = new ArrayList<>(List.of(new Parameter("decay", Role.PRICING, DECAYS)));
    IntStream.of(sigmaEntries).forEach(entry -> all.add(sigma(entry)));
    IntStream.of(phiEntries).forEach(entry -> all.add(phi(entry)));
    IntStream.range(0, N).forEach(row -> all.add(mu(row)));
    parameters = List.copyOf(all);
  }

  /** Whether each factor follows an autoregression of its own. */
  public boolean isIndependent() {
    return independent;
  }

  /** The array of values. The matrices are flat and square. */
  public double[] values(double decay, double[] sigma, double[] phi, double[] mu) {
    return Dense.flatten(
        new double[] {decay},
        IntStream.of(sigmaEntries).mapToDouble(k -> sigma[k]).toArray(),
        IntStream.of(phiEntries).mapToDouble(k -> phi[k]).toArray(),
        mu);
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public TermStructure at(double[] values) {
    return curve(values);
  }

  @Override
  public List<double[]> starts() {
    return TwoSteps.starts(this, curves);
  }

  @Override
  public List<String> derivedNames() {
    Stream<String> prices =
        parameters.stream().flatMap(p -> p.tie().stream()).map(Parameter.Tie::name);
    return Stream.concat(PortfolioDynamics.PERSISTENCE.stream(), prices).toList();
  }

  @Override
  public double[] derived(double[] values) {
    double[] prices =
        IntStream.range(0, parameters.size())
            .boxed()
            .flatMap(
                k ->
                    parameters.get(k).tie().stream()
                        .map(tie -> values[k] - tie.origin().applyAsDouble(values)))
            .mapToDouble(price -> price)
            .toArray();
    return Dense.flatten(PortfolioDynamics.persistence(phiOf(values), N, frequency), prices);
  }

  @Override
  public boolean priorAdmits(double[] values) {
    return Persistence.isStationary(phiOf(values), N);
  }

  @Override
  public Optional<double[][]> roughFactors() {
    double decay = Simulator.isPlaceholder(curves) ? 1 : starts().get(0)[0];
    double[] loadings = new Shapes(decay).loadings(maturities);
    return Optional.of(
        Stream.of(curves).map(curve -> Shapes.factorsOf(curve, loadings)).toArray(double[][]::new));
  }

  double[] maturities() {
    return maturities;
  }

  Frequency frequency() {
    return frequency;
  }

  NelsonSiegelCurve curve(double[] values) {
    int muAt = parameters.size() - N;
    return new NelsonSiegelCurve(
        new Shapes(values[0]),
        adjusted,
        Arrays.copyOfRange(values, muAt, muAt + N),
        phiOf(values),
        GaussianParameters.covarianceOf(matrix(values, 1, sigmaEntries), N),
        frequency.step());
  }

  private Parameter sigma(int entry) {
    int column = entry % N;
    // In units of its column's diagonal entry, an entry is a regression coefficient.
    int diagonal = 1 + Arrays.binarySearch(sigmaEntries, column * (N + 1));
    Function<double[], Range> range =
        entry / N == column ? v -> Range.POSITIVE : v -> Range.around(0, v[diagonal]);
    return new Parameter(Parameter.entry("sigma", entry / N, column), Role.PRICING, range);
  }

  private Parameter phi(int entry) {
    int row = entry / N;
    int column = entry % N;
    Range range = Range.around(row == column ? 1 : 0, frequency.step());
    return priced(
        new Parameter(Parameter.entry("phi", row, column), Role.PHYSICAL, range),
        Parameter.entry("lambda1", row, column),
        v -> new Shapes(v[0]).riskNeutralMatrix(frequency.step())[entry]);
  }

  /** The drift at the sample's mean is nearly independent of phi, as mu itself is not. */
  private Parameter mu(int row) {
    Function<double[], Range> range =
        v -> {
          double[] mean = Shapes.factorsOf(meanCurve, new Shapes(v[0]).loadings(maturities));
          double centre = mean[row] - Dense.dot(phiOf(v), row * N, mean, N);
          return Range.around(centre, 0.01 * frequency.step());
        };
    return priced(
        new Parameter("mu." + (row + 1), Role.PHYSICAL, range), "lambda0." + (row + 1), v -> 0);
  }

  /** Only the arbitrage-free form has a risk-neutral law, and so prices of risk. */
  private Parameter priced(Parameter drift, String price, ToDoubleFunction<double[]> riskNeutral) {
    return adjusted ? drift.tiedBy(price, riskNeutral) : drift;
  }

  private double[] phiOf(double[] values) {
    return matrix(values, 1 + sigmaEntries.length, phiEntries);
  }

  private static double[] matrix(double[] values, int from, int[] entries) {
    double[] matrix = new double[N * N];
    for (int k = 0; k < entries.length; k++) {
      matrix[entries[k]] = values[from + k];
    }
    return matrix;
  }
}
