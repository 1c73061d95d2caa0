package org.tenor.model;

import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.prior.Priors;

/**
 * What {@code --model NAME} names. A family is found through {@link java.util.ServiceLoader}, so
 * one from another jar needs only a line in {@code META-INF/services}.
 */
public interface ModelFamily {
  /** The name that users type. */
  String name();

  /** The options that shape the model, besides {@code --factors} and {@code --errors}. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** The number of factors unless {@code --factors} says otherwise. */
  default int defaultFactors() {
    return 1;
  }

  /** The form of the pricing errors unless {@code --errors} says otherwise. */
  default ErrorForm defaultErrors() {
    return ErrorForm.COMMON;
  }

  /** The method of {@code tenor fit} unless {@code --method} says otherwise. */
  default String defaultMethod() {
    return "kalman";
  }

  /**
   * The model for a panel's maturities and time step. Throws {@link org.tenor.base.InputException}
   * for options that it cannot take. It is also called with a panel of placeholder yields, to list
   * parameters and to simulate, so it must leave costly work on the data to {@link
   * Specification#starts}.
   */
  Specification specify(int factors, Options options, YieldPanel panel);

  /** Whether its yields need not be the prices of any risk-neutral law. Its premia then say so. */
  default boolean allowsArbitrage() {
    return false;
  }

  /** Options that make its prices exact, if by default they are approximate. */
  default Options exactPricing() {
    return Options.NONE;
  }

  /**
   * Options whose default differs in a posterior run, such as a cheaper way of pricing. A family
   * that cannot be sampled throws {@link org.tenor.base.InputException}.
   */
  default Options samplingDefaults() {
    return Options.NONE;
  }

  /**
   * Options whose default depends on the data, such as a lower bound. A new estimate takes them.
   */
  default Options defaultsFor(YieldPanel panel) {
    return Options.NONE;
  }

  /** A proper prior for each parameter; by default the packaged file with the family's name. */
  default Priors defaultPriors(Specification specification) {
    return Priors.named(name()).orElse(Priors.NONE);
  }
}
