package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.Options;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.model.Parameter;
import org.tenor.model.Specification;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.GaussianSpecification;
import org.tenor.statespace.Measurement;

/**
 * The shadow-rate model of Andreasen and Meldrum's section 2.3: the Gaussian model's short rate is
 * the shadow rate, and the short rate is the larger of that and the bound.
 *
 * <p>The parameters are the Gaussian model's, followed by the bound if it is estimated. So the
 * factors are portfolios of the yields that would hold without a bound: a rotation of the paper's,
 * which grow without limit as two roots meet.
 */
final class ShadowSpecification implements Staged {
  /** How bonds are priced. */
  record Method(Pricing pricing, boolean exactSums, int paths) {}

  private final GaussianSpecification unbounded;
  private final Bound bound;
  private final Method method;
  private final List<Parameter> parameters;
  private final HorizonRule panelRule;

  /** That of the other maturities that were last priced, as those of bonds are at every step. */
  private volatile HorizonRule otherRule;

  ShadowSpecification(GaussianSpecification unbounded, Bound bound, Method method) {
    this.unbounded = unbounded;
    this.bound = bound;
    this.method = method;
    parameters =
        Stream.concat(unbounded.parameters().stream(), bound.parameters().stream()).toList();
    panelRule = rule(Maturity.years(bound.panel().maturities()));
    otherRule = panelRule;
  }

  /** A Gaussian model with a bound and a way to price under it. */
  static BoundedCurve curve(
      GaussianSpecification model, double[] values, double bound, BoundedCurve.Pricer pricer) {
    GaussianParameters typed = GaussianParameters.of(values, model.portfolios().count());
    BondPricing pricing = model.riskNeutral(values);
    return new BoundedCurve(
        new FactorLaw(pricing.mu(), pricing.phi(), typed.sigma(), pricing.step()),
        new FactorLaw(typed.mu(), typed.phi(), typed.sigma(), pricing.step()),
        model.physical(typed, pricing.covariance()),
        Quadric.affine(pricing.delta0(), pricing.delta1()),
        bound,
        true,
        pricer);
  }

  GaussianSpecification unbounded() {
    return unbounded;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public BoundedCurve at(double[] values) {
    return curve(unbounded, values, bound.in(values, parameters.size() - 1), this::yields);
  }

  @Override
  public List<double[]> starts() {
    return unbounded.starts().stream()
        .map(values -> Dense.flatten(new double[][] {values, bound.start()}))
        .toList();
  }

  @Override
  public List<String> derivedNames() {
    return unbounded.derivedNames();
  }

  @Override
  public double[] derived(double[] values) {
    return unbounded.derived(values);
  }

  @Override
  public boolean priorAdmits(double[] values) {
    return unbounded.priorAdmits(values);
  }

  @Override
  public Optional<double[]> portfolioWeights() {
    return unbounded.portfolioWeights();
  }

  @Override
  public Optional<double[][]> roughFactors() {
    return unbounded.roughFactors();
  }

  @Override
  public Optional<String> objection() {
    return Floor.objection(bound);
  }

  @Override
  public Options guesses() {
    return unbounded.guesses();
  }

  @Override
  public List<String> warnings() {
    return bound.warnings();
  }

  @Override
  public Specification rough() {
    // Without convexity, first-order prices have an optimum of their own.
    Pricing cheap = method.pricing == Pricing.FIRST_ORDER ? Pricing.FIRST_ORDER : Pricing.WU_XIA;
    return cheap == method.pricing && !method.exactSums
        ? this
        : new ShadowSpecification(unbounded, bound, new Method(cheap, false, method.paths));
  }

  @Override
  public Optional<Specification> finer() {
    Method more = new Method(method.pricing, false, BoundedFamily.checkPaths(method.paths));
    return method.pricing == Pricing.MONTE_CARLO
        ? Optional.of(new ShadowSpecification(unbounded, bound, more))
        : Optional.empty();
  }

  @Override
  public Optional<Nested> nested() {
    Method close = new Method(Pricing.SECOND_ORDER, false, method.paths);
    boolean slow =
        method.pricing == Pricing.MONTE_CARLO
            || (method.pricing == Pricing.SECOND_ORDER && method.exactSums);
    return slow
        ? Optional.of(new Nested(new ShadowSpecification(unbounded, bound, close), same -> same))
        : Optional.empty();
  }

  private Measurement yields(FactorLaw law, Quadric rate, double floor, double[] maturities) {
    HorizonRule rule = Arrays.equals(maturities, panelRule.maturities()) ? panelRule : otherRule;
    if (!Arrays.equals(maturities, rule.maturities())) {
      rule = rule(maturities.clone());
      otherRule = rule;
    }
    return switch (method.pricing) {
      case FIRST_ORDER -> OptionYields.firstOrder(law, rate, floor, rule);
      case WU_XIA -> OptionYields.wuXia(law, rate, floor, rule);
      case SECOND_ORDER ->
          method.exactSums
              ? new DoubleSumYields(law, rate, floor, rule)
              : OptionYields.secondOrder(law, rate, floor, rule);
      case MONTE_CARLO -> new SimulatedYields(law, rate, floor, maturities, method.paths);
    };
  }

  private HorizonRule rule(double[] maturities) {
    return new HorizonRule(maturities, unbounded.frequency().step(), method.exactSums);
  }
}
