package org.tenor.model.gaussian;

import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.ErrorForm;
import org.tenor.model.ModelFamily;
import org.tenor.model.Simulator;
import org.tenor.model.Specification;
import org.tenor.prior.Priors;

/** {@code --model gaussian}: see {@link GaussianSpecification}. */
public final class GaussianFamily implements ModelFamily {
  /** Where the factors' portfolio weights come from. */
  public enum Weights {
    /** The panel's principal components. */
    PRINCIPAL,
    /** Level, slope, curvature and so on, which depend on the maturities alone. */
    FIXED
  }

  /** {@code --portfolios}. */
  public static final Option<Weights> PORTFOLIOS =
      Option.choice(
          "portfolios",
          Weights.class,
          "The factors of gaussian: the yields' principal components (default), or fixed level,"
              + " slope and curvature weights, which simulated panels have.");

  private static final Option<List<Double>> GIVEN_WEIGHTS =
      Option.list(
          "portfolio-weights",
          Option::parseNumber,
          "The factors of gaussian as orthonormal weights on the maturities, factor after factor.");

  /** The weights as a run resolved them, which no user gives. */
  static final Option<List<Double>> RESOLVED_WEIGHTS =
      Option.list("resolved-weights", Option::parseNumber, "");

  /** {@link PortfolioDynamics#widening} as a run resolved it. */
  static final Option<Double> WIDENING = new Option<>("widening", "X", "", Option::parseNumber);

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PORTFOLIOS, GIVEN_WEIGHTS);
  }

  @Override
  public int defaultFactors() {
    return 3;
  }

  @Override
  public ErrorForm defaultErrors() {
    return ErrorForm.COMMON;
  }

  @Override
  public String defaultMethod() {
    return "jsz";
  }

  @Override
  public Specification specify(int factors, Options options, YieldPanel panel) {
    double[] maturities = Maturity.years(panel.maturities());
    double[][] curves = FilledCurves.linear(panel);
    boolean placeholder = Simulator.isPlaceholder(curves);
    long distinct = distinctMaturities(panel);
    // As many maturities as factors can be simulated, but any roots would fit them exactly.
    if (distinct < (placeholder ? factors : factors + 1)) {
      throw new InputException(
          "%d gaussian factors cannot be identified from %d maturities (%s): the risk-neutral roots"
              + " need %d%s; lower --factors, or add maturities",
          factors,
          maturities.length,
          Text.list(panel.maturities(), 12),
          factors + 1,
          distinct < maturities.length ? ", and those within one time step count as one" : "");
    }
    Portfolios portfolios;
    if (options.has(RESOLVED_WEIGHTS)) {
      List<Double> weights = options.get(RESOLVED_WEIGHTS, List.of());
      portfolios = new Portfolios(factors, weights.stream().mapToDouble(w -> w).toArray());
    } else if (options.has(GIVEN_WEIGHTS)) {
      portfolios =
          Portfolios.given(options.get(GIVEN_WEIGHTS, List.of()), factors, maturities.length);
    } else if (placeholder || options.get(PORTFOLIOS, Weights.PRINCIPAL) == Weights.FIXED) {
      portfolios = Portfolios.fixed(maturities, factors);
    } else {
      portfolios = Portfolios.principal(curves, factors);
    }
    boolean stored = options.has(RESOLVED_WEIGHTS) || options.has(WIDENING);
    double widening = stored ? options.get(WIDENING, 1.0) : PortfolioDynamics.widening(curves);
    return new GaussianSpecification(portfolios, maturities, panel.frequency(), curves, widening);
  }

  /** Maturities within one step all earn the short rate, and so count as one. */
  public static long distinctMaturities(YieldPanel panel) {
    double step = panel.frequency().step();
    return panel.maturities().stream().map(own -> Math.max(own.years(), step)).distinct().count();
  }

  @Override
  public Priors defaultPriors(Specification specification) {
    Priors monthly = Priors.named(name()).orElseThrow();
    return specification instanceof GaussianSpecification own
        ? GaussianPriors.rescale(monthly, own)
        : monthly;
  }
}
