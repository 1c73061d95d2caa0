package org.tenor.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.data.YieldPanel;

/**
 * Refuses panels that are long and wide only in looks. Their likelihood has no maximum, so a search
 * would run to its limits.
 */
final class Degeneracy {
  private static final long FEWEST_CHANGES_A_FACTOR = 3;

  private Degeneracy() {}

  static void refuse(Model model, YieldPanel panel) {
    double[][] yields =
        Arrays.stream(panel.yields())
            .filter(row -> !Arrays.stream(row).allMatch(Double::isNaN))
            .toArray(double[][]::new);
    if (Simulator.isPlaceholder(yields)) {
      return;
    }
    long changes =
        IntStream.range(1, yields.length)
            .filter(t -> !Arrays.equals(yields[t], yields[t - 1]))
            .count();
    if (changes < FEWEST_CHANGES_A_FACTOR * model.factors()) {
      throw new InputException(
          "the yields change on only %d dates, too few for a %s model: check the file, --from and --to",
          changes, model);
    }
    long series = 1 + IntStream.range(1, yields[0].length).filter(j -> !isCopy(yields, j)).count();
    if (series < model.factors()) {
      throw new InputException(
          "%d factors cannot be identified from %d different series, of which the other maturities"
              + " are copies: check the file, or lower --factors",
          model.factors(), series);
    }
  }

  /** Whether a maturity equals the one before it on nine dates in ten. */
  private static boolean isCopy(double[][] yields, int j) {
    return 10 * Arrays.stream(yields).filter(row -> row[j] == row[j - 1]).count()
        >= 9L * yields.length;
  }
}
