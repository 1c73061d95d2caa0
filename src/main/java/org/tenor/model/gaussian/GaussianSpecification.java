package org.tenor.model.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.math.Rows;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.timeseries.Persistence;

/**
 * The Gaussian model of Joslin, Singleton and Zhu (2011), as in Bauer, Rudebusch and Wu (2012,
 * equations 1 to 4). The factors are portfolios of the model's own yields, in decimals per year,
 * and follow x′ = mu + phi · x + sigma · ε, one step an observation. {@link CanonicalForm} prices
 * bonds, and {@link GaussianParameters} gives the order of the values.
 *
 * <p>The prices of risk are {@code lambda0} = mu − mu^Q and {@code lambda1} = phi − phi^Q, the
 * paper's Σλ₀ and Σλ₁.
 */
public final class GaussianSpecification implements Specification {
  /** About how much less each portfolio moves than the one before it. */
  private static final double SHRINKAGE = 0.25;

  /**
   * Roots this close, as rates a year, are all but equal. The likelihood is smooth as they meet.
   */
  private static final double ROOT_KNEE = 0.004;

  private final int n;
  private final Portfolios portfolios;
  private final double[] maturities;
  private final Frequency frequency;
  private final double[][] curves;
  private final double[] meanCurve;
  private final double widening;
  private final List<Parameter> parameters;

  /** Ranges, ties and pricing ask in turn for the same roots. Any thread may replace it. */
  private volatile @Nullable CanonicalForm latest;

  GaussianSpecification(
      Portfolios portfolios,
      double[] maturities,
      Frequency frequency,
      double[][] curves,
      double widening) {
    this.widening = widening;
    this.n = portfolios.count();
    this.portfolios = portfolios;
    this.maturities = maturities;
    this.frequency = frequency;
    this.curves = curves;
    this.meanCurve = Rows.mean(curves);
    List<Parameter> all = pricingParameters();
    all.addAll(physicalParameters());
    this.parameters = List.copyOf(all);
  }

  /** The portfolios that are the factors. */
  public Portfolios portfolios() {
    return portfolios;
  }

  double widening() {
    return widening;
  }

  /** The factors of the panel's mean curve. */
  public double[] meanFactors() {
    return portfolios.of(meanCurve);
  }

  /** The time step. */
  public Frequency frequency() {
    return frequency;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public TermStructure at(double[] values) {
    GaussianParameters typed = GaussianParameters.of(values, n);
    return new Curve(form(values), typed, typed.covariance());
  }

  /** The panel's yields as a function of the factors. Only the pricing values are read. */
  public LinearMeasurement panelYields(double[] values) {
    return form(values).yields(kInf(values), covariance(values));
  }

  /** The factors' risk-neutral law. Only the pricing values are read. */
  public BondPricing riskNeutral(double[] values) {
    return form(values).pricing(kInf(values), covariance(values));
  }

  /** The factors' physical law, given their shocks' covariance. */
  public GaussianDynamics physical(GaussianParameters typed, double[] covariance) {
    return PortfolioDynamics.of(typed.mu(), typed.phi(), covariance, portfolios, widening);
  }

  /** The k_inf that fits the panel's mean curve best. Only the values before it are read. */
  public double centralDrift(double[] values) {
    return form(values).driftFitting(meanCurve, covariance(values));
  }

  /** The names of the prices of risk, in the order of {@code phi} and {@code mu}. */
  public List<String> riskPriceNames() {
    return parameters.stream().flatMap(p -> p.tie().stream()).map(Parameter.Tie::name).toList();
  }

  @Override
  public List<double[]> starts() {
    return new GaussianStarts(this, curves).best();
  }

  @Override
  public List<String> derivedNames() {
    List<String> names = new ArrayList<>(List.of("r_inf"));
    names.addAll(PortfolioDynamics.PERSISTENCE);
    names.addAll(riskPriceNames());
    return names;
  }

  @Override
  public double[] derived(double[] values) {
    GaussianParameters typed = GaussianParameters.of(values, n);
    BondPricing pricing = riskNeutral(values);
    double[] lambda0 = new double[n];
    double[] lambda1 = new double[n * n];
    Arrays.setAll(lambda0, i -> typed.mu()[i] - pricing.mu()[i]);
    Arrays.setAll(lambda1, k -> typed.phi()[k] - pricing.phi()[k]);
    double[] persistence = PortfolioDynamics.persistence(typed.phi(), n, frequency);
    return Dense.flatten(new double[][] {{typed.rInf()}, persistence, lambda1, lambda0});
  }

  @Override
  public boolean priorAdmits(double[] values) {
    int from = GaussianParameters.pricingCount(n);
    return Persistence.isStationary(Arrays.copyOfRange(values, from, from + n * n), n);
  }

  @Override
  public Optional<double[]> portfolioWeights() {
    return Optional.of(portfolios.weights());
  }

  @Override
  public Optional<double[][]> roughFactors() {
    return Optional.of(portfolios.of(curves));
  }

  @Override
  public Options guesses() {
    Options own =
        widening == 1 ? Options.NONE : Options.NONE.with(GaussianFamily.WIDENING, widening);
    return own.with(
        GaussianFamily.RESOLVED_WEIGHTS, Arrays.stream(portfolios.weights()).boxed().toList());
  }

  private List<Parameter> pricingParameters() {
    double step = frequency.step();
    List<Parameter> list = new ArrayList<>();
    list.add(new Parameter("lambda_q.1", Role.PRICING, Range.around(1, 0.1 * step)));
    for (int i = 1; i < n; i++) {
      int above = i - 1;
      list.add(
          new Parameter(
              "lambda_q." + (i + 1),
              Role.PRICING,
              v -> Range.straight(0, v[above], ROOT_KNEE * step)));
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        // In units of its column's diagonal entry, an entry is a regression coefficient.
        int diagonal = n + j * (j + 1) / 2 + j;
        Function<double[], Range> range =
            i == j ? v -> Range.POSITIVE : v -> Range.around(0, v[diagonal]);
        list.add(new Parameter(Parameter.entry("sigma", i, j), Role.PRICING, range));
      }
    }
    list.add(new Parameter("k_inf", Role.PRICING, v -> Range.around(centralDrift(v), 1e-3 * step)));
    return list;
  }

  private List<Parameter> physicalParameters() {
    double step = frequency.step();
    List<Parameter> list = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        int entry = i * n + j;
        Range range = Range.around(i == j ? 1 : 0, step * Math.pow(SHRINKAGE, i - j));
        list.add(
            new Parameter(Parameter.entry("phi", i, j), Role.PHYSICAL, range)
                .tiedBy(Parameter.entry("lambda1", i, j), v -> riskNeutral(v).phi()[entry]));
      }
    }
    double[] mean = meanFactors();
    for (int i = 0; i < n; i++) {
      int row = i;
      int from = GaussianParameters.pricingCount(n) + i * n;
      double scale = 0.03 * step * Math.pow(SHRINKAGE, i);
      // The drift at the sample's mean is nearly independent of phi, as mu itself is not.
      Function<double[], Range> range =
          v -> Range.around(mean[row] - Dense.dot(v, from, mean, n), scale);
      list.add(
          new Parameter("mu." + (i + 1), Role.PHYSICAL, range)
              .tiedBy("lambda0." + (i + 1), v -> riskNeutral(v).mu()[row]));
    }
    return list;
  }

  private CanonicalForm form(double[] values) {
    CanonicalForm form = latest;
    if (form == null || !form.hasRootsOf(values)) {
      form = new CanonicalForm(Arrays.copyOf(values, n), portfolios, maturities, frequency.step());
      latest = form;
    }
    return form;
  }

  private double kInf(double[] values) {
    return values[GaussianParameters.pricingCount(n) - 1];
  }

  private double[] covariance(double[] values) {
    return GaussianParameters.covarianceOf(GaussianParameters.unpackLower(values, n, n), n);
  }

  private final class Curve implements TermStructure {
    private final CanonicalForm form;
    private final GaussianParameters typed;
    private final double[] covariance;
    private @Nullable BondPricing pricing;

    Curve(CanonicalForm form, GaussianParameters typed, double[] covariance) {
      this.form = form;
      this.typed = typed;
      this.covariance = covariance;
    }

    @Override
    public Dynamics dynamics() {
      return physical(typed, covariance);
    }

    @Override
    public LinearMeasurement yields(double[] wanted) {
      return Arrays.equals(wanted, maturities)
          ? form.yields(typed.kInf(), covariance)
          : pricing().yields(wanted);
    }

    @Override
    public LinearMeasurement expectedYields(double[] wanted) {
      return pricing().under(typed.mu(), typed.phi()).yields(wanted);
    }

    @Override
    public Optional<Dynamics> riskNeutralDynamics() {
      return Optional.of(pricing().dynamics());
    }

    @Override
    public double shortRate(double[] factors) {
      return pricing().shortRate(factors);
    }

    /** A likelihood never asks for it. */
    private BondPricing pricing() {
      BondPricing known = pricing;
      if (known == null) {
        known = form.pricing(typed.kInf(), covariance);
        pricing = known;
      }
      return known;
    }
  }
}
