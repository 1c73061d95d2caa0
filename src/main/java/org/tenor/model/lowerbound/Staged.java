package org.tenor.model.lowerbound;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tenor.model.Specification;

/** A model with costly prices, and relatives through which a search can approach and check it. */
public interface Staged extends Specification {
  /** The same parameters and factors with cheaper, rougher prices; this model if there are none. */
  Specification rough();

  /** The same model with far more simulated paths, if its prices are simulated. */
  Optional<Specification> finer();

  /** A cheap special case or close stand-in with the same factors, whose optimum is a start. */
  default Optional<Nested> nested() {
    return Optional.empty();
  }

  /**
   * A model that leads to another.
   *
   * @param lift turns its values into those at which the other model is the same, or nearly
   */
  record Nested(Specification specification, UnaryOperator<double[]> lift) {}
}
