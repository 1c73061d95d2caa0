package org.tenor.model.lowerbound;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.ErrorForm;
import org.tenor.model.ModelFamily;
import org.tenor.model.Parameter;
import org.tenor.model.Specification;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/** What the three families share. */
interface BoundedFamily extends ModelFamily {
  Option<Integer> PATHS =
      Option.integer(
          "pricing-paths",
          20,
          200_000,
          "Paths of Monte Carlo pricing, in antithetic pairs (default: 500 for hybrid, 10000 for"
              + " shadow).");

  /** How many times more paths check a simulated price. */
  int CHECK_FACTOR = 20;

  @Override
  default int defaultFactors() {
    return 3;
  }

  @Override
  default ErrorForm defaultErrors() {
    return ErrorForm.COMMON;
  }

  @Override
  default String defaultMethod() {
    return "sr";
  }

  /**
   * A quadratic short rate leaves each date's factors with mirror images, which no move crosses.
   */
  @Override
  default Options samplingDefaults() {
    throw new InputException(
        "--model %s has no posterior sampler: use tenor fit, or --model shadow", name());
  }

  @Override
  default Options defaultsFor(YieldPanel panel) {
    return Options.NONE.with(Bound.OPTION.name(), Floor.of(panel));
  }

  /** The paths of a check on so many, within what memory allows. */
  static int checkPaths(int paths) {
    return Math.min(CHECK_FACTOR * paths, Math.max(50_000, paths + 2));
  }

  /** The priors, and for each parameter that they leave out, the packaged file's. */
  static Priors completed(Priors priors, String file, Specification specification) {
    Priors packaged = Priors.named(file).orElseThrow();
    Map<String, Prior> entries = new LinkedHashMap<>(priors.entries());
    for (Parameter parameter : specification.parameters()) {
      packaged.find(parameter.name()).ifPresent(own -> entries.putIfAbsent(parameter.name(), own));
    }
    return new Priors(file, entries);
  }
}
