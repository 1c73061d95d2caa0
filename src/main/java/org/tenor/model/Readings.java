package org.tenor.model;

import java.util.Comparator;
import java.util.List;
import org.tenor.base.Options;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/** Some series at a panel's dates, and their law given the model. It must be immutable. */
public interface Readings {
  /** The observed numbers, in decimals a year, with each series' dates ascending. */
  List<Cell> cells();

  /** The parameters of their errors, all with the role {@code ERROR}. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** Where searches start them. */
  default double[] start() {
    return new double[0];
  }

  /** A proper prior for each. */
  default Priors defaultPriors() {
    return Priors.NONE;
  }

  /** The values and slopes that the cells' rows refer to, as a function of the factors. */
  Measurement measurement(TermStructure curve);

  /** The law of the errors at their parameters' values. */
  ErrorLaw errors(double[] own);

  /** The same for series whose errors follow from the law of the yields' pricing errors. */
  default ErrorLaw errors(double[] own, ErrorLaw pricing) {
    return errors(own);
  }

  /** What was worked out from the panel, as options from which the observable would take it. */
  default Options guesses() {
    return Options.NONE;
  }

  /** What an update, whose files may be others, takes over from the guesses. */
  default Options lasting() {
    return guesses();
  }

  /** Puts names in the order of a list, and after them those that it lacks. */
  static Comparator<String> inOrder(List<String> names) {
    return Comparator.comparing(name -> names.contains(name) ? names.indexOf(name) : names.size());
  }

  /** What the user should know of these series, in plain words. */
  default List<String> warnings() {
    return List.of();
  }

  /** Throws {@link org.tenor.base.InputException} if the model, at any values, cannot give them. */
  default void require(Model model, TermStructure curve) {}

  /** What one of its parameters belongs to, where its name does not say; else empty. */
  default String label(int parameter) {
    return "";
  }
}
