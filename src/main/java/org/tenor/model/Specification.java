package org.tenor.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.base.Options;
import org.tenor.math.Dense;

/**
 * A model for one panel's maturities and time step: its parameters, and what they mean. It is
 * immutable, and shared between threads.
 *
 * <p>An array of values holds the parameters in the order of {@link #parameters}. It may be longer,
 * as the pricing errors' parameters follow them.
 */
public interface Specification {
  /** The parameters. Each one's range may depend on those before it. */
  List<Parameter> parameters();

  /** The model at the given values. Where they make no sense, its yields are NaN. */
  TermStructure at(double[] values);

  /** One or more rough guesses from the panel, from which searches start. */
  List<double[]> starts();

  /** The names of the quantities that are reported beside the parameters. */
  default List<String> derivedNames() {
    return List.of();
  }

  /** Those quantities; NaN for one that the values leave undefined. */
  default double[] derived(double[] values) {
    return new double[0];
  }

  /** A joint restriction of the prior that ranges cannot express, such as stationarity. */
  default boolean priorAdmits(double[] values) {
    return true;
  }

  /** What it worked out from the panel's yields, as options from which its family would take it. */
  default Options guesses() {
    return Options.NONE;
  }

  /** If the factors are portfolios of the panel's maturities: their weights, a row a factor. */
  default Optional<double[]> portfolioWeights() {
    return Optional.empty();
  }

  /** If each date's curve shows the factors: rough values of them, {@code [date][factor]}. */
  default Optional<double[][]> roughFactors() {
    return Optional.empty();
  }

  /** Why the model cannot hold the panel's yields, and what can. A new estimate is then refused. */
  default Optional<String> objection() {
    return Optional.empty();
  }

  /** Where the panel is at odds with the model, in plain words. */
  default List<String> warnings() {
    return List.of();
  }

  /** The model near the origin of its coordinates, which shows its form without a search. */
  static TermStructure typical(Specification specification) {
    ParameterSpace space = new ParameterSpace(specification.parameters());
    return specification.at(space.values(Dense.filled(space.dimension(), 0.01)));
  }

  /**
   * The values, by name, that a fit holds unless told otherwise: a likelihood would misuse them.
   */
  default Map<String, Double> assumed() {
    return Map.of();
  }
}
