package org.tenor.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tenor.base.Text;

/** What the moves' acceptance rates say of why chains have not converged. */
final class Stalling {
  /** Where the data tell the factors apart, a quarter or more of fresh proposals are accepted. */
  private static final double SELDOM = 0.12;

  private Stalling() {}

  static List<String> warnings(Map<String, Double> rates, int factors) {
    List<String> warnings = new ArrayList<>();
    rates.entrySet().stream()
        .filter(move -> move.getValue() == 0)
        .forEach(move -> warnings.add("The move \"" + move.getKey() + "\" was never accepted."));
    double fresh = rates.getOrDefault(Kernels.INDEPENDENCE, 1.0);
    if (factors > 1 && fresh < SELDOM) {
      warnings.add(
          Text.format(
              "Only %.0f%% of fresh proposals were accepted. That is usual where the data cannot"
                  + " tell the factors apart, and more draws then help little. Try fewer --factors,"
                  + " more dates, a tighter --prior or a longer --warmup.",
              100 * fresh));
    }
    return warnings;
  }
}
