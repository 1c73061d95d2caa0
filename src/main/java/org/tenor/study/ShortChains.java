package org.tenor.study;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.model.ParameterSpace;
import org.tenor.posterior.Posterior;

/**
 * Whether one of many posteriors is good enough. Its Monte Carlo error averages out over the
 * others, so it is held to less than a run that stands alone.
 */
final class ShortChains {
  private static final double MOST_RHAT = 1.1;
  private static final double LEAST_ESS = 25;

  private ShortChains() {}

  static Optional<String> doubt(Posterior posterior) {
    ParameterSpace free = posterior.prior().space();
    // A chain that never moved has no R-hat, and is doubted too.
    return IntStream.range(0, free.dimension())
        .mapToObj(k -> free.parameter(k).name())
        .map(name -> Summary.of(name, posterior.draws().of(name), 0))
        .filter(summary -> !(summary.rhat() <= MOST_RHAT && summary.essBulk() >= LEAST_ESS))
        .findFirst()
        .map(
            summary ->
                Text.format(
                    "The chains mixed poorly, with an R-hat of %.2f and %.0f effective draws for"
                        + " one parameter. Raise warmup, draws or thin.",
                    summary.rhat(), summary.essBulk()));
  }
}
